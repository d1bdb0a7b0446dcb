import { z } from 'zod';
import { messageBody } from './message-rules.js';
import { handleOf, type SlackUser, type Workspace } from './workspace.js';

export type Arguments = Record<string, string>;

/** An `ok: false` answer. With `violation`, it is one that a correct app never earns. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    readonly violation?: string,
  ) {
    super(code);
  }
}

export function refuse(code: string, violation?: string): never {
  throw new Refusal(code, violation);
}

interface Method {
  scope?: string;
  answer(workspace: Workspace, args: Arguments): object;
}

/** The methods that take a bot token. */
export const METHODS: Record<string, Method> = {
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
    answer: (workspace, args) => ({ user: describeUser(workspace, findUser(workspace, args.user)) }),
  },

  'conversations.open': {
    scope: 'im:write',
    answer(workspace, args) {
      const user = findUser(workspace, args.users);
      if (user.isDeleted) refuse('user_disabled');
      if (user.isBot) refuse('cannot_dm_bot');

      return { channel: { id: workspace.directChannel(user).id } };
    },
  },

  'chat.postMessage': {
    scope: 'chat:write',
    answer(workspace, args) {
      const channel = workspace.channels.get(args.channel ?? '');
      if (!channel || (channel.isPrivate && !channel.hasBot)) refuse('channel_not_found');
      if (channel.isArchived) refuse('is_archived');
      if (!channel.hasBot && !workspace.scopes.has('chat:write.public')) refuse('not_in_channel');
      if (channel.directWith?.takesNoDirectMessages) refuse('messages_tab_disabled');

      const body = messageBody.safeParse({ ...args, blocks: JSON.parse(args.blocks ?? '[]') });
      if (!body.success) refuse('invalid_blocks', z.prettifyError(body.error));

      return { channel: channel.id, ts: workspace.addMessage(channel, body.data).ts };
    },
  },
};

function findUser(workspace: Workspace, id = ''): SlackUser {
  return workspace.users.get(id) ?? refuse('user_not_found');
}

function describeUser(workspace: Workspace, user: SlackUser): object {
  const email = workspace.scopes.has('users:read.email') ? user.email : undefined;

  return {
    id: user.id,
    team_id: user.teamId,
    name: handleOf(user),
    real_name: user.name,
    profile: { real_name: user.name, display_name: '', email },
    deleted: Boolean(user.isDeleted),
    is_bot: Boolean(user.isBot),
    is_admin: user.rank !== 'member',
    is_owner: user.rank === 'owner',
    is_email_confirmed: user.isEmailConfirmed,
  };
}
