import type { ChatUser, ChatWorkspace } from './chat-user.js';

export type DepartureReason = 'deactivated' | 'left' | 'banned';

/** Something that happened in a workspace. Hearing one twice is harmless. */
export type ChatEvent = { workspace: ChatWorkspace } & (
  | /** Usher has connected to it, or been installed in it. It then catches up on what it may have missed. */
  { kind: 'connected' }
  /** Usher was removed from it. Never for an outage. */
  | { kind: 'uninstalled' }
  /** Someone joined the workspace, came back, or changed their profile. */
  | { kind: 'user-present'; user: ChatUser }
  | { kind: 'user-gone'; userId: string; reason: DepartureReason }
  | { kind: 'left-channel'; userId: string; channelId: string }
  /** A channel, user group or role was deleted, archived or restored, or the bot was added to the channel. */
  | { kind: 'target-changed'; targetId: string }
);
