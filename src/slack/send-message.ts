import type { WebClient } from '@slack/web-api';
import type { Card } from '../chat/cards.js';
import type { Reply } from '../chat/platform.js';
import { CALL_TIMEOUT_MS } from './client-options.js';
import { renderCard } from './render-card.js';
import { type Refusals, toPlatformError } from './slack-errors.js';

const DIRECT_REFUSALS: Refusals = {
  user_not_found: 'user_gone',
  user_disabled: 'user_gone',
  user_not_visible: 'user_gone',
  app_access_restricted: 'dm_closed',
  cannot_dm_bot: 'dm_closed',
  channel_not_found: 'dm_closed',
  messages_tab_disabled: 'dm_closed',
  restricted_action: 'dm_closed',
};

const CHANNEL_REFUSALS: Refusals = {
  // Slack says this of a private channel that the bot is not in, which is likelier than a deleted one.
  channel_not_found: 'not_in_channel',
  not_in_channel: 'not_in_channel',
  restricted_action: 'not_in_channel',
  restricted_action_read_only_channel: 'not_in_channel',
  restricted_action_thread_only_channel: 'not_in_channel',
  is_archived: 'channel_gone',
};

/** Gives the message's id, for `editDirect`. */
export async function sendDirect(client: WebClient, userId: string, card: Card): Promise<string> {
  try {
    // Posting to the user's id could land in their conversation with Slackbot instead.
    const { channel } = await client.conversations.open({ users: userId });
    if (!channel?.id) throw new Error('Slack opened no conversation');

    const { ts } = await client.chat.postMessage({ channel: channel.id, ...renderCard(card) });
    return `${channel.id}/${ts}`;
  } catch (error) {
    throw toPlatformError(error, DIRECT_REFUSALS);
  }
}

export async function editDirect(client: WebClient, messageId: string, card: Card): Promise<void> {
  const [channel = '', ts = ''] = messageId.split('/');
  const { text, blocks, parse } = renderCard(card);

  try {
    await client.chat.update({ channel, ts, text, blocks, parse });
  } catch (error) {
    throw toPlatformError(error, DIRECT_REFUSALS);
  }
}

export async function sendToChannel(client: WebClient, channelId: string, card: Card): Promise<void> {
  try {
    await client.chat.postMessage({ channel: channelId, ...renderCard(card) });
  } catch (error) {
    throw toPlatformError(error, CHANNEL_REFUSALS);
  }
}

/** Works even where the bot cannot post. `responseUrl` must come from a verified delivery. */
export async function sendResponse(responseUrl: string, { card, replaces }: Reply): Promise<void> {
  const placement = replaces
    ? { replace_original: true }
    : { replace_original: false, response_type: 'ephemeral' };

  // Bolt's `respond` has no time-out, and follows redirects.
  const response = await fetch(responseUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...renderCard(card), ...placement }),
    redirect: 'error',
    signal: AbortSignal.timeout(CALL_TIMEOUT_MS),
  });

  const answer = await response.text();
  if (!response.ok || /"ok"\s*:\s*false/.test(answer)) {
    throw new Error(`Slack answered ${response.status} ${answer}`);
  }
}
