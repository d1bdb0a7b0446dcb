import type { DescribedTarget } from '../grants/report-refusals.js';
import type { Tally } from '../imports/list-rows.js';
import type { Role } from '../members/roles.js';

/** Some people who joined: the first few by name, and how many in all. */
export interface Joiners {
  names: string[];
  count: number;
}

/** What Usher tells people unasked. These are stored in jobs, so a field is only ever added. Times are in epoch milliseconds. */
export type Notice = { teamName: string } & (
  | { kind: 'joined'; joiners: Joiners; inviterName: string | null }
  | { kind: 'invite-accepted'; joiners: Joiners }
  | { kind: 'invite-declined'; inviteeName: string }
  | { kind: 'invite-undelivered'; inviteId: string; inviteeName: string; reason: string }
  | { kind: 'invites-lapsed'; makerName: string; count: number }
  | { kind: 'announcement-refused'; channelId: string; reason: string }
  | {
      kind: 'access-refused';
      teamId: string;
      target: DescribedTarget;
      name: string;
      refused: 'give' | 'take';
      reason: string;
    }
  | { kind: 'grant-progress'; target: DescribedTarget; total: number; waiting: number; failed: number }
  | { kind: 'import-progress'; importId: string; counts?: Tally & { waiting: number; failed: number } }
  | { kind: 'not-brought-in'; name: string; reason: string }
  | { kind: 'team-ownerless'; slug: string; ownerName: string }
  | { kind: 'team-deleted' }
  | { kind: 'workspace-linked' | 'workspace-unlinked'; workspaceName: string }
  | { kind: 'invite-withdrawn'; inviteeName: string; why: string }
  | { kind: 'same-address' }
  | { kind: 'added'; role: Role }
  | { kind: 'welcome'; slug: string }
  | { kind: 'request-made'; requestId: string; name: string; role: Role; message?: string | null }
  | { kind: 'requests-waiting'; count: number }
  | { kind: 'request-approved' | 'request-denied'; joinUrl?: string }
  | { kind: 'link-nearly-used-up'; inviteId: string; uses: number; maxUses: number }
  | { kind: 'link-expiring'; inviteId: string; expiresAt: number }
  | { kind: 'membership-ending'; endsAt: number }
  | { kind: 'member-ending'; teamId: string; personId: string; name: string; endsAt: number; seconds: number }
  | { kind: 'members-ending'; members: Joiners }
  | { kind: 'membership-extended'; endsAt: number | null }
  | { kind: 'membership-ended' }
  | { kind: 'webhook-disabled'; teamId: string; webhookId: string; host: string; reason: 'gone' | 'failing' }
  | { kind: 'removed' }
  | { kind: 'role-changed'; role: Role }
);

/** Those that are worth a mail to someone who is in no chat. */
export const MAILED_NOTICES: Notice['kind'][] = [
  'invite-undelivered',
  'invite-withdrawn',
  'access-refused',
  'webhook-disabled',
  'request-made',
  'requests-waiting',
  'request-approved',
  'request-denied',
  'link-nearly-used-up',
  'link-expiring',
  'membership-ending',
  'member-ending',
  'members-ending',
  'membership-ended',
];
