import type { AccessRefusal, ChatTarget, TargetFacts, TargetKind } from '../core/grants/target.js';
import type { PlatformRefusal } from './platform-error.js';

export type { AccessRefusal, ChatTarget, TargetFacts, TargetKind };

/** The users for whom a change was refused, with why. For the rest it is done. */
export type RefusedUsers = Map<string, PlatformRefusal>;

/**
 * The part of a platform that gives and takes access. A refusal that holds for everyone is thrown, as is an outage
 * part-way through: the caller looks again at who holds what.
 */
export interface AccessPlatform {
  /** With `userId`, the facts also say what that user is to the target. */
  inspect(workspaceId: string, target: ChatTarget, userId?: string): Promise<TargetFacts>;
  /** Which of these users, few or thousands, hold it now. Waits out rate limits until `signal` aborts. */
  findHolders(
    workspaceId: string,
    target: ChatTarget,
    userIds: string[],
    signal: AbortSignal,
  ): Promise<Set<string>>;
  /** Up to 100 users. Nobody else's access changes. */
  give(workspaceId: string, target: ChatTarget, userIds: string[]): Promise<RefusedUsers>;
  take(workspaceId: string, target: ChatTarget, userIds: string[]): Promise<RefusedUsers>;
}
