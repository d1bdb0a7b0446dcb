import type { WebhookDelivery } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { spend } from '../rate-limits.js';
import { invalid, Refusal } from '../refusal.js';
import { queueAttempt, queueDelivery } from './fan-out.js';
import { enterWebhooks, requireWebhook, type ShownWebhook, viewWebhook } from './find-webhook.js';
import { recordWebhook } from './manage-webhooks.js';

export type Delivery = WebhookDelivery;

/** A page of a webhook's delivery log, newest first. */
export async function listDeliveries(
  core: Core,
  actor: Actor,
  teamId: string,
  webhookId: string,
  query: PageRequest & { status?: WebhookDelivery['status'] } = {},
): Promise<Page<WebhookDelivery> & { webhook: ShownWebhook }> {
  const webhook = await viewWebhook(core, actor, teamId, webhookId);

  const page = await fetchPage<WebhookDelivery>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.webhookDelivery.findMany({
        where: { webhookId: webhook.id, id: range, status: query.status },
        orderBy: { id: order },
        take,
      }),
  });
  return { ...page, webhook };
}

/** Sends `webhook.tested` to this webhook alone, whichever events it takes. */
export function testWebhook(
  core: Core,
  actor: Actor,
  teamId: string,
  webhookId: string,
): Promise<WebhookDelivery> {
  return makeChange(core, actor, async (change) => {
    const webhook = await openForSending(change, teamId, webhookId);
    return queueDelivery(change, webhook, await recordWebhook(change, 'tested', webhook));
  });
}

/** Sends a delivery again at once, under the same id, and with all its retries. */
export function redeliver(
  core: Core,
  actor: Actor,
  teamId: string,
  webhookId: string,
  id: string,
): Promise<WebhookDelivery> {
  return makeChange(core, actor, async (change) => {
    const { rows } = change.tx;
    const webhook = await openForSending(change, teamId, webhookId);
    const delivery = await rows.find('WebhookDelivery', { id, webhookId: webhook.id });
    if (!delivery) throw new Refusal('not_found', 'That webhook has no such delivery. Check its log.');

    await rows.update('WebhookDelivery', { id }, { status: 'pending' });
    await queueAttempt(change, delivery);
    return { ...delivery, status: 'pending' };
  });
}

async function openForSending(change: Change, teamId: string, id: string): Promise<ShownWebhook> {
  const webhook = await requireWebhook(change.tx, await enterWebhooks(change, teamId), id);
  if (webhook.disabledAt) throw invalid('id', 'That webhook is off. Turn it on first.');

  await spend(change.core.limits, 'WEBHOOK', teamId);
  return webhook;
}
