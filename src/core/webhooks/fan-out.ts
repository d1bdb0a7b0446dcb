import type { AuditEntry, Webhook, WebhookDelivery } from '../../store/store.js';
import { matchesAction } from '../audit/match-actions.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import { queueJob } from '../outbox/queue-job.js';

/** Queues an audit entry for each of its team's webhooks that wants it. */
export async function fanOut(change: Change, entry: AuditEntry): Promise<void> {
  const { tx, teams } = change;
  const { teamId, action } = entry;

  // A test goes only to the webhook that is tested.
  if (teams.get(teamId)?.webhookCount === 0 || action === 'webhook.tested') return;

  // So that none is removed between here and the commit.
  if (!teams.has(teamId)) await tx.lockRow('Team', teamId);

  for (const webhook of await tx.rows.list('Webhook', { teamId, disabledAt: null })) {
    const patterns: string[] = JSON.parse(webhook.events);
    if (patterns.length === 0 || patterns.some((pattern) => matchesAction(pattern, action)))
      await queueDelivery(change, webhook, entry);
  }
}

export async function queueDelivery(
  change: Change,
  webhook: Pick<Webhook, 'id'>,
  entry: AuditEntry,
): Promise<WebhookDelivery> {
  const delivery = await change.tx.rows.insert('WebhookDelivery', {
    id: newId(),
    webhookId: webhook.id,
    entryId: entry.id,
    action: entry.action,
    createdAt: change.now,
  });

  await queueAttempt(change, delivery);
  return delivery;
}

/** Each webhook has a lane of its own, so a slow receiver holds up only itself. */
export function queueAttempt(
  change: Change,
  { id, webhookId, attempts }: WebhookDelivery,
  { failures, runAt }: { failures: number; runAt?: Date } = { failures: 0 },
): Promise<void> {
  return queueJob(
    change,
    'deliver-webhook',
    { deliveryId: id, attempts, failures },
    { lane: webhookId, runAt },
  );
}
