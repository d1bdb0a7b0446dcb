import { createHash } from 'node:crypto';
import { type APIDMChannel, type RESTPostAPIChannelMessageJSONBody, Routes } from 'discord.js';
import type { Outgoing } from '../../chat/platform.js';
import { MAX_NONCE_LENGTH } from '../messages/limits.js';
import { type RenderedMessage, renderCard } from '../messages/render-card.js';
import type { BotApi } from './bot-api.js';

export async function sendDirectMessage(api: BotApi, userId: string, message: Outgoing): Promise<void> {
  const parts = renderCard(message.card, message.workspaceId);
  const body = { recipient_id: userId };
  const channel = await api.call<APIDMChannel>('POST', Routes.userChannels(), { body });

  await sendParts(api, channel.id, parts, message.key);
}

export async function postMessage(api: BotApi, channelId: string, message: Outgoing): Promise<void> {
  await sendParts(api, channelId, renderCard(message.card), message.key);
}

async function sendParts(
  api: BotApi,
  channelId: string,
  parts: RenderedMessage[],
  key: string,
): Promise<void> {
  for (const [index, { allowedMentions, ...part }] of parts.entries()) {
    const body: RESTPostAPIChannelMessageJSONBody = {
      ...part,
      allowed_mentions: allowedMentions,
      nonce: nonce(key, index),
      enforce_nonce: true,
    };
    await api.call('POST', Routes.channelMessages(channelId), { body });
  }
}

/** Each part has its own, the same on every attempt, so that a retry sends only what is missing. */
function nonce(key: string, index: number): string {
  if (index === 0) return key;
  return createHash('sha256').update(`${key}:${index}`).digest('hex').slice(0, MAX_NONCE_LENGTH);
}
