import { createHash } from 'node:crypto';
import {
  type APIDMChannel,
  type APIMessage,
  type RESTPostAPIChannelMessageJSONBody,
  Routes,
} from 'discord.js';
import type { Outgoing } from '../../chat/platform.js';
import { GAP } from '../messages/escape-text.js';
import { MAX_NONCE_LENGTH } from '../messages/limits.js';
import { type RenderedMessage, renderCard } from '../messages/render-card.js';
import type { BotApi } from './bot-api.js';

const BLANK_PART = { content: GAP, components: [], allowed_mentions: { parse: [] } };

/** Gives the ids of the DM's channel and of each part, as one name. */
export async function sendDirectMessage(api: BotApi, userId: string, message: Outgoing): Promise<string> {
  const parts = renderCard(message.card, message.workspaceId);
  const body = { recipient_id: userId };
  const channel = await api.call<APIDMChannel>('POST', Routes.userChannels(), { body });

  return [channel.id, ...(await sendParts(api, channel.id, parts, message.key))].join(':');
}

/** Parts that the card no longer needs are blanked, since a later edit may need them. Further parts follow. */
export async function editDirectMessage(api: BotApi, messageId: string, message: Outgoing): Promise<void> {
  const [channelId = '', ...partIds] = messageId.split(':');
  const parts = renderCard(message.card, message.workspaceId);

  for (const [index, partId] of partIds.entries()) {
    const part = parts[index];
    await api.call('PATCH', Routes.channelMessage(channelId, partId), {
      body: part ? toBody(part) : BLANK_PART,
    });
  }

  await sendParts(api, channelId, parts.slice(partIds.length), nonce(message.key, partIds.length));
}

export async function postMessage(api: BotApi, channelId: string, message: Outgoing): Promise<void> {
  await sendParts(api, channelId, renderCard(message.card), message.key);
}

async function sendParts(
  api: BotApi,
  channelId: string,
  parts: RenderedMessage[],
  key: string,
): Promise<string[]> {
  const ids: string[] = [];

  for (const [index, part] of parts.entries()) {
    const body = { ...toBody(part), nonce: nonce(key, index), enforce_nonce: true };
    const sent = await api.call<APIMessage>('POST', Routes.channelMessages(channelId), { body });
    ids.push(sent.id);
  }

  return ids;
}

function toBody({ allowedMentions, ...part }: RenderedMessage): RESTPostAPIChannelMessageJSONBody {
  return { ...part, allowed_mentions: allowedMentions };
}

/** Each part has its own, the same on every attempt, so that a retry sends only what is missing. */
function nonce(key: string, index: number): string {
  if (index === 0) return key;
  return createHash('sha256').update(`${key}:${index}`).digest('hex').slice(0, MAX_NONCE_LENGTH);
}
