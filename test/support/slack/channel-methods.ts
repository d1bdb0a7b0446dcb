import { type Arguments, type Method, Refusal, refuse, requireScope } from './refusal.js';
import type { SlackStandIn } from './stand-in.js';
import type { SlackChannel, Workspace } from './workspace.js';

const MAX_INVITEES = 100;

const READ = { public: 'channels:read', private: 'groups:read' };
const WRITE = { public: 'channels:manage', private: 'groups:write' };

/** A method whose scope depends on the kind of channel. */
function onChannel(
  scopes: typeof READ,
  answer: (workspace: Workspace, channel: SlackChannel, args: Arguments) => object,
): Method {
  return {
    answer(workspace: Workspace, args: Arguments, slack: SlackStandIn) {
      const channel = workspace.visibleChannel(args.channel);
      requireScope(workspace, channel.isPrivate ? scopes.private : scopes.public, slack);
      return answer(workspace, channel, args);
    },
  };
}

export const CHANNEL_METHODS: Record<string, Method> = {
  'conversations.info': onChannel(READ, (_workspace, channel) => ({
    channel: {
      id: channel.id,
      name: channel.name,
      is_private: Boolean(channel.isPrivate),
      is_archived: Boolean(channel.isArchived),
      is_general: Boolean(channel.isGeneral),
      is_ext_shared: Boolean(channel.isShared),
      is_member: Boolean(channel.hasBot),
    },
  })),

  'conversations.members': onChannel(READ, (workspace, channel, args) => {
    const people = channel.isGeneral ? workspace.users.keys() : channel.members;
    return workspace.page([...new Set([...people, ...(channel.hasBot ? [workspace.botUser.id] : [])])], args);
  }),

  'conversations.join': {
    scope: 'channels:join',
    answer(workspace, args) {
      const channel = workspace.visibleChannel(args.channel);
      if (channel.isPrivate) refuse('method_not_supported_for_channel_type');
      if (channel.isArchived) refuse('is_archived');

      workspace.setInChannel(channel, workspace.botUser, true);
      return { channel: { id: channel.id } };
    },
  },

  'conversations.invite': onChannel(WRITE, (workspace, channel, args) => {
    const ids = args.users?.split(',') ?? refuse('no_user', 'it names nobody');
    if (ids.length > MAX_INVITEES) refuse('too_many_users', `it names ${ids.length} users`);
    if (channel.isArchived) refuse('is_archived');
    if (!channel.hasBot) refuse('not_in_channel');

    const errors = ids.flatMap((user) => {
      const error = objection(workspace, channel, user);
      return error ? [{ user, ok: false, error }] : [];
    });
    if (errors[0]) throw new Refusal(errors[0].error, undefined, { errors });

    for (const id of ids) workspace.setInChannel(channel, workspace.user(id), true);
    return { channel: { id: channel.id } };
  }),

  'conversations.kick': onChannel(WRITE, (workspace, channel, args) => {
    const user = workspace.user(args.user);
    if (user === workspace.botUser) refuse('cant_kick_self');
    if (channel.isGeneral) refuse('cant_kick_from_general');
    if (channel.isArchived) refuse('is_archived');
    if (!channel.hasBot || !channel.members.has(user.id)) refuse('not_in_channel');
    if (workspace.restrictsRemoval[channel.isPrivate ? 'private' : 'public']) refuse('restricted_action');

    workspace.setInChannel(channel, user, false);
    return {};
  }),
};

function objection(workspace: Workspace, channel: SlackChannel, userId: string): string | null {
  const user = workspace.users.get(userId);
  if (!user) return 'user_not_found';
  if (user === workspace.botUser) return 'cant_invite_self';
  if (user.isDeleted || user.teamId !== workspace.id) return 'cant_invite';
  if (channel.isGeneral || channel.members.has(userId)) return 'already_in_channel';

  return user.guest === 'single-channel' ? 'ura_max_channels' : null;
}
