import { z } from 'zod';
import { readCommandName } from '../chat/command-names.js';
import type { Chat, Origin, Reply } from '../chat/platform.js';

/** A command or a press, with what the two payloads have in common under one set of names. */
export interface Delivery {
  id: string;
  workspaceId: string;
  commandPrefix?: string | null;
  channelId: string | null;
  caller: { id: string; name?: string; isOutsider: boolean };
  responseUrl?: string;
  /** Whether there is a message behind this that only the caller sees. */
  isReplaceable: boolean;
  handle(chat: Chat, origin: Origin): Promise<Reply | null>;
}

const id = z.string().min(1);

const commandPayload = z.object({
  trigger_id: id,
  team_id: id,
  channel_id: id,
  channel_name: z.string().optional(),
  user_id: id,
  user_name: z.string().optional(),
  command: z.string(),
  text: z.string().default(''),
  response_url: z.string().optional(),
});

const pressPayload = z.object({
  trigger_id: id,
  team: z.object({ id }),
  channel: z.object({ id, name: z.string().optional() }).optional(),
  user: z.object({ id, username: z.string().optional(), team_id: z.string().optional() }),
  container: z.object({ is_ephemeral: z.boolean().optional() }).optional(),
  actions: z.tuple([z.object({ value: id })]),
  response_url: z.string().optional(),
});

export function readCommand(body: unknown): Delivery | null {
  const { data: payload } = commandPayload.safeParse(body);
  if (!payload) return null;

  const name = readCommandName(payload.command);

  return {
    id: payload.trigger_id,
    workspaceId: payload.team_id,
    commandPrefix: name?.commandPrefix,
    channelId: announceable(payload.channel_id, payload.channel_name),
    // Slack offers an app's commands only to the people of its own workspace.
    caller: { id: payload.user_id, name: payload.user_name, isOutsider: false },
    responseUrl: payload.response_url,
    isReplaceable: false,
    // A command that someone added to the app by hand gets the list of real ones.
    handle: (chat, origin) =>
      name ? chat.runText(origin, name.command, payload.text, true) : chat.run(origin, 'team help', {}),
  };
}

export function readPress(body: unknown): Delivery | null {
  const { data: payload } = pressPayload.safeParse(body);
  if (!payload) return null;

  const { team, channel, user, container, actions } = payload;

  return {
    id: payload.trigger_id,
    workspaceId: team.id,
    channelId: channel ? announceable(channel.id, channel.name) : null,
    caller: { id: user.id, name: user.username, isOutsider: user.team_id !== team.id },
    responseUrl: payload.response_url,
    isReplaceable: Boolean(container?.is_ephemeral || (channel && isDirect(channel.id))),
    handle: (chat, origin) => chat.press(origin, actions[0].value),
  };
}

function isDirect(channelId: string): boolean {
  return channelId.startsWith('D');
}

function announceable(channelId: string, name = ''): string | null {
  return isDirect(channelId) || name.startsWith('mpdm-') ? null : channelId;
}
