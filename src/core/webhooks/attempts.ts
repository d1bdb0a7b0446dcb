import type { Team, WebhookDelivery } from '../../store/store.js';
import { USHER } from '../actor.js';
import { describeEntries } from '../audit/describe-entries.js';
import { entryJson } from '../audit/entry-json.js';
import { type Change, type Core, makeChange } from '../core.js';
import { notifyAdmins } from '../outbox/notify.js';
import type { JobPayloads } from '../outbox/queue-job.js';
import { lockTeam } from '../teams/open-team.js';
import { HOUR, later, MINUTE, SECOND } from '../time.js';
import { queueAttempt } from './fan-out.js';
import { requireWebhook } from './find-webhook.js';
import { recordWebhook } from './manage-webhooks.js';
import { switchWebhook } from './switch-webhook.js';

/** Slower than other jobs' retries: a receiver is someone else's server, and may have thousands of events waiting. */
const RETRY_DELAYS = [
  5 * SECOND,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  6 * HOUR,
  12 * HOUR,
  24 * HOUR,
  24 * HOUR,
];
const LONGEST_RETRY_AFTER = 24 * HOUR;

type Turn = JobPayloads['deliver-webhook'];

export interface Attempt extends Turn {
  teamId: string;
  url: string;
  /** `null` if it was sealed under another secret. */
  secret: string | null;
  body: string;
}

export type Outcome =
  | { status: number; retryAfterMs?: number }
  /** The receiver was not reached. */
  | { error: string; isFinal?: boolean };

/** What to send, or `null` if this turn has been overtaken: by a redelivery, or by the webhook's end. */
export async function prepareAttempt({ store, sealer }: Core, turn: Turn): Promise<Attempt | null> {
  const db = store.read;
  const delivery = await db.rows.find('WebhookDelivery', stillDue(turn));
  const webhook = delivery && (await db.rows.find('Webhook', { id: delivery.webhookId }));
  if (!delivery || !webhook) return null;

  const team = await db.rows.find('Team', { id: webhook.teamId });
  const [entry] = await describeEntries(db, await db.rows.list('AuditEntry', { id: delivery.entryId }));
  if (!team || !entry) return null;

  const data = { ...entryJson(entry), team_id: team.id, team_slug: team.slug, team_name: team.name };
  const body = JSON.stringify({ type: entry.action, timestamp: entry.at, data });
  return { ...turn, teamId: team.id, url: webhook.url, secret: sealer.unseal(webhook.secret), body };
}

/** Writes an attempt in the log, with what follows from it: a retry, or the webhook's end. */
export function recordAttempt(core: Core, attempt: Attempt, outcome: Outcome): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const { tx, now } = change;
    await tx.lockRow('Team', attempt.teamId);
    const delivery = await tx.rows.find('WebhookDelivery', stillDue(attempt));
    if (!delivery) return;

    const responseStatus = 'status' in outcome ? outcome.status : null;
    const lastError = 'status' in outcome ? errorOf(outcome.status) : outcome.error;
    const isFinal = responseStatus === 410 || ('error' in outcome && outcome.isFinal);
    const delay = lastError && !isFinal ? RETRY_DELAYS[attempt.failures] : undefined;

    const status = lastError ? (delay ? 'pending' : 'failed') : 'delivered';
    const made = {
      status,
      attempts: delivery.attempts + 1,
      responseStatus,
      lastError,
      attemptedAt: now,
    } as const;
    await tx.rows.update('WebhookDelivery', { id: delivery.id }, made);

    if (delay) {
      const asked = Math.min(('status' in outcome && outcome.retryAfterMs) || 0, LONGEST_RETRY_AFTER);
      const retry = { failures: attempt.failures + 1, runAt: later(now, Math.max(delay, asked)) };
      await queueAttempt(change, { ...delivery, ...made }, retry);
    } else if (responseStatus === 410) {
      await disable(change, await lockTeam(change, attempt.teamId), attempt, delivery, 'gone');
    } else if (lastError && !isFinal && !(await hasDeliveredSince(change, delivery))) {
      await disable(change, await lockTeam(change, attempt.teamId), attempt, delivery, 'failing');
    }
  });
}

function stillDue({ deliveryId, attempts }: Turn): { id: string; attempts: number; status: 'pending' } {
  return { id: deliveryId, attempts, status: 'pending' };
}

function errorOf(status: number): string | null {
  if (status >= 200 && status < 300) return null;

  const isRedirect = status >= 300 && status < 400;
  return `The receiver answered ${status}.${isRedirect ? ' Usher follows no redirect: give the final address.' : ''}`;
}

/** A receiver that chokes on one event and takes the rest stays on. */
async function hasDeliveredSince(
  { tx }: Change,
  { webhookId, createdAt }: WebhookDelivery,
): Promise<boolean> {
  return (
    (await tx.rows.find('WebhookDelivery', {
      webhookId,
      status: 'delivered',
      attemptedAt: { gt: createdAt },
    })) !== null
  );
}

async function disable(
  change: Change,
  team: Team,
  { url }: Attempt,
  { webhookId }: WebhookDelivery,
  reason: 'gone' | 'failing',
): Promise<void> {
  const webhook = await requireWebhook(change.tx, team, webhookId);
  const { host } = webhook;

  // An admin moved it while the old receiver was answering.
  if (webhook.url !== url) return;

  await switchWebhook(change, team, webhookId, false);
  await recordWebhook(change, 'disabled', webhook, { reason });
  await notifyAdmins(change, team.id, {
    kind: 'webhook-disabled',
    teamName: team.name,
    teamId: team.id,
    webhookId,
    host,
    reason,
  });
}
