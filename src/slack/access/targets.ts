import type { RefusedUsers, TargetFacts } from '../../chat/access-platform.js';
import type { PlatformError } from '../../chat/platform-error.js';

/** `AccessPlatform` for one kind of target. Its methods fail in Slack's words, and `explain` translates those. */
export interface Targets {
  inspect(workspaceId: string, targetId: string, userId?: string): Promise<TargetFacts>;
  findHolders(
    workspaceId: string,
    targetId: string,
    userIds: string[],
    signal: AbortSignal,
  ): Promise<Set<string>>;
  give(workspaceId: string, targetId: string, userIds: string[]): Promise<RefusedUsers>;
  take(workspaceId: string, targetId: string, userIds: string[]): Promise<RefusedUsers>;
  explain(error: unknown, targetId: string): PlatformError;
}
