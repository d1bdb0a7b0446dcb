import { z } from 'zod';
import { CHANNEL_METHODS } from './channel-methods.js';
import { GROUP_METHODS } from './group-methods.js';
import { type MessageBody, messageBody } from './message-rules.js';
import { type Arguments, type Method, refuse } from './refusal.js';
import { VIEW_METHODS } from './views.js';

/** The methods that take a bot token. */
export const METHODS: Record<string, Method> = {
  ...CHANNEL_METHODS,
  ...GROUP_METHODS,
  ...VIEW_METHODS,

  'auth.test': {
    answer: ({ id, name, botId, botUser }) => ({
      team_id: id,
      team: name,
      bot_id: botId,
      user_id: botUser.id,
    }),
  },

  'users.info': {
    scope: 'users:read',
    answer: (workspace, args) => ({ user: workspace.describeUser(workspace.user(args.user)) }),
  },

  'users.lookupByEmail': {
    scope: 'users:read.email',
    answer(workspace, args) {
      const wanted = args.email?.toLowerCase() ?? refuse('invalid_arguments', 'email is required');
      const user = [...workspace.users.values()].find(
        ({ teamId, isDeleted, email }) =>
          teamId === workspace.id && !isDeleted && email?.toLowerCase() === wanted,
      );
      return { user: workspace.describeUser(user ?? refuse('users_not_found')) };
    },
  },

  'users.list': {
    scope: 'users:read',
    answer(workspace, args) {
      const ours = [...workspace.users.values()].filter(
        (user) => user.teamId === workspace.id && !user.isUnlisted,
      );
      return workspace.page(
        ours.map((user) => workspace.describeUser(user)),
        args,
      );
    },
  },

  'conversations.open': {
    scope: 'im:write',
    answer(workspace, args) {
      const user = workspace.user(args.users);
      if (user.isDeleted) refuse('user_disabled');
      if (user.isBot) refuse('cannot_dm_bot');

      return { channel: { id: workspace.directChannel(user).id } };
    },
  },

  'chat.postMessage': {
    scope: 'chat:write',
    answer(workspace, args) {
      const channel = workspace.visibleChannel(args.channel);
      if (channel.isArchived) refuse('is_archived');
      if (!channel.hasBot && !workspace.scopes.has('chat:write.public')) refuse('not_in_channel');
      if (channel.directWith?.takesNoDirectMessages) refuse('messages_tab_disabled');

      return { channel: channel.id, ts: workspace.addMessage(channel, readBody(args)).ts };
    },
  },

  'chat.update': {
    scope: 'chat:write',
    answer(workspace, args) {
      const history = workspace.history(workspace.visibleChannel(args.channel));
      const message = history.find(({ ts }) => ts === args.ts) ?? refuse('message_not_found');

      // An edit takes no settings for previews.
      message.body = readBody({ ...args, unfurl_links: 'false', unfurl_media: 'false' });
      return { channel: args.channel, ts: message.ts };
    },
  },
};

function readBody(args: Arguments): MessageBody {
  const body = messageBody.safeParse({ ...args, blocks: JSON.parse(args.blocks ?? '[]') });
  return body.success ? body.data : refuse('invalid_blocks', z.prettifyError(body.error));
}
