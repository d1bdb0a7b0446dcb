import { randomBytes } from 'node:crypto';
import type { AuditEntry } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { readActionPatterns } from '../audit/match-actions.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { invalid } from '../refusal.js';
import { allOf } from '../wording.js';
import { checkedWebhookUrl } from './address-guard.js';
import {
  enterWebhooks,
  requireWebhook,
  requireWebhookRights,
  type ShownWebhook,
  shownWebhook,
} from './find-webhook.js';
import { recountWebhooks, switchWebhook } from './switch-webhook.js';

const MAX_WEBHOOKS = 10;

export interface WebhookChanges {
  url?: string;
  /** Actions and their groups, as typed. Empty for all. */
  events?: string[];
  isEnabled?: boolean;
}

export interface KeyedWebhook {
  webhook: ShownWebhook;
  /** Shown this once. */
  secret: string;
}

export async function addWebhook(
  core: Core,
  actor: Actor,
  teamId: string,
  wanted: { url: string; events?: string[] },
): Promise<KeyedWebhook> {
  // First, so that only an admin can make Usher look a name up.
  await requireWebhookRights(core, actor, teamId);
  const events = JSON.stringify(readActionPatterns('events', wanted.events ?? []));
  const url = await checkedWebhookUrl(core.webhooks, wanted.url);
  const secret = newSecret();

  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const team = await enterWebhooks(change, teamId);
    if ((await tx.webhook.count({ where: { teamId } })) >= MAX_WEBHOOKS)
      throw invalid(
        'url',
        `${team.name} has ${MAX_WEBHOOKS} webhooks, which is the limit. Remove one first.`,
      );

    const id = newId();
    await recordWebhook(change, 'added', { id, teamId, host: new URL(url).host });

    // After the entry, so that its receiver gets nothing before it can know the secret.
    const row = { id, teamId, url, events, createdById: actor.personId, createdAt: now };
    const webhook = await tx.rows.insert('Webhook', { ...row, secret: core.sealer.seal(secret) });
    await recountWebhooks(change, team);
    return { webhook: await shownWebhook(tx, webhook), secret };
  });
}

export async function changeWebhook(
  core: Core,
  actor: Actor,
  teamId: string,
  id: string,
  wanted: WebhookChanges,
): Promise<ShownWebhook> {
  await requireWebhookRights(core, actor, teamId);
  const events = wanted.events && JSON.stringify(readActionPatterns('events', wanted.events));
  const url = wanted.url === undefined ? undefined : await checkedWebhookUrl(core.webhooks, wanted.url);

  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const team = await enterWebhooks(change, teamId);
    const before = await requireWebhook(tx, team, id);
    const { isEnabled = !before.disabledAt } = wanted;
    const isSwitched = isEnabled !== !before.disabledAt;

    const deeds = [
      url && url !== before.url && 'changed the address of',
      events && events !== JSON.stringify(before.events) && 'changed the events of',
      isSwitched && (isEnabled ? 'turned on' : 'turned off'),
    ].filter((deed): deed is string => Boolean(deed));
    if (deeds.length === 0) return before;

    await tx.webhook.update({ where: { id: before.id }, data: { url, events } });
    if (isSwitched) await switchWebhook(change, team, before.id, isEnabled);

    const webhook = await requireWebhook(tx, team, id);
    await recordWebhook(change, 'changed', webhook, { deed: allOf(deeds) });
    return webhook;
  });
}

/** The old secret signs nothing from here on, retries included. */
export function replaceWebhookSecret(
  core: Core,
  actor: Actor,
  teamId: string,
  id: string,
): Promise<KeyedWebhook> {
  const secret = newSecret();

  return makeChange(core, actor, async (change) => {
    const webhook = await requireWebhook(change.tx, await enterWebhooks(change, teamId), id);

    await change.tx.rows.update('Webhook', { id: webhook.id }, { secret: core.sealer.seal(secret) });
    await recordWebhook(change, 'changed', webhook, { deed: 'replaced the secret of' });
    return { webhook, secret };
  });
}

/** Its delivery log goes with it. */
export function removeWebhook(core: Core, actor: Actor, teamId: string, id: string): Promise<ShownWebhook> {
  return makeChange(core, actor, async (change) => {
    const team = await enterWebhooks(change, teamId);
    const webhook = await requireWebhook(change.tx, team, id);

    await change.tx.webhook.delete({ where: { id: webhook.id } });
    await recountWebhooks(change, team);
    await recordWebhook(change, 'removed', webhook);
    return webhook;
  });
}

export function recordWebhook(
  change: Change,
  what: 'added' | 'changed' | 'removed' | 'tested' | 'disabled',
  { id, teamId, host }: Pick<ShownWebhook, 'id' | 'teamId' | 'host'>,
  more: Record<string, string> = {},
): Promise<AuditEntry> {
  return recordAudit(change, teamId, `webhook.${what}`, { details: { webhookId: id, host, ...more } });
}

/** In the form that the Standard Webhooks libraries take. */
function newSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}
