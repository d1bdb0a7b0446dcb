import type { AccessPlatform, ChatTarget, RefusedUsers } from '../chat/access-platform.js';
import { PlatformError } from '../chat/platform-error.js';
import { type Channel, type Directory, isInChannel } from './directory.js';

/** Channels are all that the playground has to give. `onChange` resolves once the change is kept. */
export function channelAccess(directory: Directory, onChange: () => Promise<void>): AccessPlatform {
  const find = ({ kind, externalId }: ChatTarget): Channel | undefined =>
    kind === 'channel' ? directory.channel(externalId) : undefined;

  function reach(target: ChatTarget): Channel {
    const channel = find(target);
    if (!channel) throw new PlatformError('target_gone', `The playground has no ${target.externalId}`);
    if (channel.isShut) throw new PlatformError('not_in_channel', `Usher is not in ${channel.id}`);

    return channel;
  }

  return {
    async inspect(_workspaceId, target, userId) {
      const channel = find(target);
      if (!channel) return { name: target.externalId, obstacle: 'target_gone' };

      return {
        name: channel.name,
        isEveryone: channel.isEveryone,
        isPublic: !channel.isPrivate,
        ...(channel.isShut && { obstacle: 'not_in_channel' }),
        ...(userId && { user: { isInChannel: isInChannel(channel, userId) } }),
      };
    },

    async findHolders(_workspaceId, target, userIds) {
      const channel = reach(target);
      return new Set(userIds.filter((userId) => isInChannel(channel, userId)));
    },

    async give(_workspaceId, target, userIds) {
      const { memberIds } = reach(target);
      const refused: RefusedUsers = new Map();

      for (const userId of userIds) {
        if (directory.isPresent(userId)) memberIds.add(userId);
        else refused.set(userId, 'user_gone');
      }

      await onChange();
      return refused;
    },

    async take(_workspaceId, target, userIds) {
      const { memberIds } = reach(target);
      for (const userId of userIds) memberIds.delete(userId);

      await onChange();
      return new Map();
    },
  };
}
