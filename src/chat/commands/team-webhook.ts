import { invalid } from '../../core/refusal.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { listDeliveries, redeliver, testWebhook } from '../../core/webhooks/deliveries.js';
import { listWebhooks, viewWebhook } from '../../core/webhooks/find-webhook.js';
import {
  addWebhook,
  changeWebhook,
  removeWebhook,
  replaceWebhookSecret,
} from '../../core/webhooks/manage-webhooks.js';
import { type Card, card, code, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import type { Reply } from '../platform.js';
import {
  confirmCard,
  secretCard,
  type WebhookDeed,
  webhookCard,
  webhooksCard,
} from '../wording/webhook-cards.js';

const DELIVERIES_A_PAGE = 5;

export const teamWebhook: CommandHandler<'team webhook'> = async (context, { id, ...typed }) => {
  const { core, actor, invocation } = context;
  const { team } = await chooseTeam(context, mayAdminister);
  const url = typed.url?.replace(/^add\s+/i, '');
  const events = typed.events === undefined ? undefined : [typed.events.replace(/^all$/i, '')];

  if (id !== undefined) {
    if (url !== undefined || events) await changeWebhook(core, actor, team.id, id, { url, events });
    return showWebhook(context, team.id, id, invocation.cursor);
  }

  if (url !== undefined)
    return secretCard(await addWebhook(core, actor, team.id, { url, events }), core.webhooks.isPlayground);
  if (events)
    throw invalid('url', 'Say where those events go, with url:, or which webhook to change, with id:.');

  return webhooksCard(team, await listWebhooks(core, actor, team.id), actor.chat.workspace);
};

export async function pressWebhookButton(
  conversation: Conversation,
  [deed, teamId = '', id = '', deliveryId = '']: string[],
): Promise<Reply> {
  const { core, actor } = conversation;
  const show = async (replaces: boolean): Promise<Reply> => ({
    card: await showWebhook(conversation, teamId, id),
    replaces,
  });

  switch (deed as WebhookDeed) {
    case 'on':
    case 'off':
      await changeWebhook(core, actor, teamId, id, { isEnabled: deed === 'on' });
      return show(true);
    case 'test':
      await testWebhook(core, actor, teamId, id);
      return show(true);
    case 'redeliver':
      await redeliver(core, actor, teamId, id, deliveryId);
      return show(true);
    case 'ask-rekey':
    case 'ask-remove': {
      const webhook = await viewWebhook(core, actor, teamId, id);
      return { card: confirmCard(webhook, deed === 'ask-rekey' ? 'rekey' : 'remove'), replaces: true };
    }
    case 'rekey':
      return {
        card: secretCard(await replaceWebhookSecret(core, actor, teamId, id), core.webhooks.isPlayground),
        replaces: true,
      };
    case 'remove': {
      const { host } = await removeWebhook(core, actor, teamId, id);
      return { card: card('success', text`Removed the webhook to ${code(host)}.`), replaces: true };
    }
    default:
      // Beside its message, which may hold a secret that is shown only once.
      return show(false);
  }
}

async function showWebhook(
  { core, actor }: Conversation,
  teamId: string,
  id: string,
  cursor?: string,
): Promise<Card> {
  return webhookCard(await listDeliveries(core, actor, teamId, id, { limit: DELIVERIES_A_PAGE, cursor }));
}
