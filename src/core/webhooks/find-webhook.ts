import type { Person, Reader, Team, Webhook } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Change, Core } from '../core.js';
import { Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam, viewTeam } from '../teams/open-team.js';

const DEED = 'manage its webhooks';

/** A webhook as admins see it, which is never with its secret. */
export interface ShownWebhook extends Omit<Webhook, 'secret' | 'events'> {
  /** Actions and their groups. Empty for all. */
  events: string[];
  /** What names it in the audit trail and in notices, since the rest of a URL may be a secret. */
  host: string;
  createdBy: Person | null;
}

/** Oldest first. There are few enough to need no pages. */
export async function listWebhooks(core: Core, actor: Actor, teamId: string): Promise<ShownWebhook[]> {
  const db = core.store.read;
  await requireWebhookRights(core, actor, teamId);

  const webhooks = await db.rows.list('Webhook', { teamId }, { orderBy: ['id'] });
  return Promise.all(webhooks.map((webhook) => shownWebhook(db, webhook)));
}

export async function viewWebhook(
  core: Core,
  actor: Actor,
  teamId: string,
  id: string,
): Promise<ShownWebhook> {
  return requireWebhook(core.store.read, await requireWebhookRights(core, actor, teamId), id);
}

export async function requireWebhookRights(core: Core, actor: Actor, teamId: string): Promise<Team> {
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, 'admin', DEED);
  return authority.team;
}

/** Locks a team for a change to its webhooks. */
export async function enterWebhooks(change: Change, teamId: string): Promise<Team> {
  const authority = await enterTeam(change, teamId);
  await requireRole(change.tx, authority, 'admin', DEED);
  return authority.team;
}

export async function requireWebhook(db: Reader, team: Team, id: string): Promise<ShownWebhook> {
  const webhook = await db.rows.find('Webhook', { id: id.toLowerCase(), teamId: team.id });
  if (!webhook) throw new Refusal('not_found', `${team.name} has no such webhook. Check the list.`);

  return shownWebhook(db, webhook);
}

export async function shownWebhook(
  db: Reader,
  { secret: _sealed, ...webhook }: Webhook,
): Promise<ShownWebhook> {
  return {
    ...webhook,
    events: JSON.parse(webhook.events),
    host: new URL(webhook.url).host,
    createdBy: webhook.createdById ? await db.rows.find('Person', { id: webhook.createdById }) : null,
  };
}
