import type { Role } from '../members/roles.js';

/** Some people who joined: the first few by name, and how many in all. */
export interface Joiners {
  names: string[];
  count: number;
}

/** What Usher tells people unasked. These are stored in jobs, so a field is only ever added. */
export type Notice = { teamName: string } & (
  | { kind: 'joined'; joiners: Joiners; inviterName: string | null }
  | { kind: 'invite-accepted'; joiners: Joiners }
  | { kind: 'invite-declined'; inviteeName: string }
  | { kind: 'invite-undelivered'; inviteId: string; inviteeName: string; reason: string }
  | { kind: 'invites-lapsed'; makerName: string; count: number }
  | { kind: 'announcement-refused'; channelId: string; reason: string }
  | { kind: 'removed' }
  | { kind: 'role-changed'; role: Role }
);
