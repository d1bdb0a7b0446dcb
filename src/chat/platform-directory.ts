import type { Directory } from '../core/people/presence.js';
import type { ChatUser, ChatWorkspace, Platform } from './platform.js';
import { PlatformError } from './platform-error.js';

/** The platforms as the core asks them. */
export function directoryOf(platforms: Platform[]): Directory {
  async function ask(
    workspace: ChatWorkspace,
    question: (platform: Platform) => Promise<ChatUser | null> | undefined,
  ): Promise<ChatUser | null | undefined> {
    const platform = platforms.find(({ name }) => name === workspace.platform);

    try {
      return platform && ((await question(platform)) ?? null);
    } catch (error) {
      if (error instanceof PlatformError) return undefined;
      throw error;
    }
  }

  return {
    findUser: (workspace, userId) =>
      ask(workspace, (platform) => platform.findUser(workspace.externalId, userId)),
    findByAddress: (workspace, email) =>
      ask(workspace, (platform) => platform.findUserByAddress?.(workspace.externalId, email)),
  };
}
