import type { Team } from '../../store/store.js';
import type { Change } from '../core.js';

/** Turns a locked team's webhook on or off. Deliveries that were waiting fail, and can be sent again later. */
export async function switchWebhook(
  change: Change,
  team: Team,
  id: string,
  isEnabled: boolean,
): Promise<void> {
  const { tx, now } = change;
  await tx.rows.update('Webhook', { id }, { disabledAt: isEnabled ? null : now });

  if (!isEnabled) {
    const failure = { status: 'failed', lastError: 'The webhook was turned off.' } as const;
    await tx.rows.update('WebhookDelivery', { webhookId: id, status: 'pending' }, failure);
  }
  await recountWebhooks(change, team);
}

export async function recountWebhooks({ tx }: Change, team: Team): Promise<void> {
  team.webhookCount = await tx.webhook.count({ where: { teamId: team.id, disabledAt: null } });
  await tx.rows.update('Team', { id: team.id }, { webhookCount: team.webhookCount });
}
