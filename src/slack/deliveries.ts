import type { AnyBlock } from '@slack/web-api';
import { z } from 'zod';
import { readCommandName } from '../chat/command-names.js';
import { formFor } from '../chat/forms.js';
import type { Chat, Origin, Reply } from '../chat/platform.js';
import { formValues, readForm } from './views/form-modal.js';

export interface Caller {
  id: string;
  name?: string;
  isOutsider: boolean;
}

/** A command, a press or a submitted form, with what their payloads have in common under one set of names. */
export interface Delivery {
  /** Slack's trigger, which can also open one modal. */
  id: string;
  workspaceId: string;
  commandPrefix?: string | null;
  channelId: string | null;
  caller: Caller;
  responseUrl?: string;
  /** Whether there is a message behind this that only the caller sees. */
  isReplaceable: boolean;
  /** The modal that this came from, and what it shows that is worth keeping. */
  modal?: { id: string; blocks: AnyBlock[] };
  handle(chat: Chat, origin: Origin): Promise<Reply | null>;
}

export interface Press extends Delivery {
  action: string;
  /** The button is on the Home tab or in a modal. */
  isInView: boolean;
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

const interaction = z.object({
  trigger_id: id,
  team: z.object({ id }),
  user: z.object({ id, username: z.string().optional(), team_id: z.string().optional() }),
});

// For a modal opened from a Slack Connect channel, `team` may be the user's own workspace.
const view = z.object({ id, type: z.string(), app_installed_team_id: id.optional() });

const pressPayload = interaction.extend({
  channel: z.object({ id, name: z.string().optional() }).optional(),
  container: z.object({ type: z.string().optional(), is_ephemeral: z.boolean().optional() }).optional(),
  view: view.extend({ blocks: z.array(z.looseObject({ type: z.string() })) }).optional(),
  actions: z.tuple([z.object({ value: id })]),
  response_url: z.string().nullish(),
});

const submissionPayload = interaction.extend({
  view: view.extend({
    callback_id: id,
    private_metadata: z.string(),
    state: z.object({ values: formValues }),
  }),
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

export function readPress(body: unknown): Press | null {
  const { data: payload } = pressPayload.safeParse(body);
  if (!payload) return null;

  const { channel, container, view } = payload;
  const action = payload.actions[0].value;

  return {
    ...readInteraction(payload, view?.app_installed_team_id),
    action,
    channelId: channel ? announceable(channel.id, channel.name) : null,
    responseUrl: payload.response_url ?? undefined,
    isReplaceable: Boolean(container?.is_ephemeral || (channel && isDirect(channel.id))),
    isInView: container?.type === 'view',
    modal: view?.type === 'modal' ? view : undefined,
    handle: (chat, origin) => chat.press(origin, action),
  };
}

export function readSubmission(body: unknown): Delivery | null {
  const { data: payload } = submissionPayload.safeParse(body);
  const form = payload && formFor(payload.view.callback_id);
  if (!form) return null;

  const { view } = payload;

  return {
    ...readInteraction(payload, view.app_installed_team_id),
    channelId: view.private_metadata || null,
    isReplaceable: false,
    modal: { id: view.id, blocks: [] },
    handle: (chat, origin) => chat.run(origin, form.command, readForm(form, view.state.values)),
  };
}

function readInteraction(
  { trigger_id: id, team, user }: z.infer<typeof interaction>,
  workspaceId = team.id,
): Pick<Delivery, 'id' | 'workspaceId' | 'caller'> {
  return {
    id,
    workspaceId,
    caller: { id: user.id, name: user.username, isOutsider: user.team_id !== workspaceId },
  };
}

function isDirect(channelId: string): boolean {
  return channelId.startsWith('D');
}

function announceable(channelId: string, name = ''): string | null {
  return isDirect(channelId) || name.startsWith('mpdm-') ? null : channelId;
}
