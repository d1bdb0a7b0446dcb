import type { Access, AccessChange, Holding, Target, Workspace } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { publishTeamEvent } from '../live/events.js';
import type { AccessRecord } from './access-step.js';
import { entitledTo } from './entitlement.js';
import { reportGrantProgress } from './grant-progress.js';
import { reportRefusals } from './report-refusals.js';
import { queueSync } from './review-access.js';

/** A role takes a call for each person, and a batch that meets a rate limit starts over. */
const BATCH_SIZES = { channel: 100, user_group: 100, role: 10 } as const;

export type PlacedTarget = Target & { workspace: Workspace };

export type StaleAccess = Access & AccessRecord & { userId: string };

export interface AccessOutcome {
  access: StaleAccess;
  holding: Holding | 'forget';
  refusal?: { refused: AccessChange; reason: string };
}

/** `null` while Usher is not installed there. What is stale then stays so, until it is. */
export async function findReachableTarget(core: Core, id: string): Promise<PlacedTarget | null> {
  const target = await core.store.read.target.findUnique({ where: { id }, include: { workspace: true } });
  return target?.workspace.uninstalledAt === null ? target : null;
}

/** Single joins and removals come before a new grant's long tail. */
export async function nextAccessBatch(core: Core, target: Target): Promise<StaleAccess[]> {
  const db = core.store.read;
  const stale = await db.access.findMany({
    where: { targetId: target.id, isStale: true },
    orderBy: { revision: 'desc' },
    take: BATCH_SIZES[target.kind],
    include: { identity: true },
  });

  // Read after the records, so that any later change of a roster shows as a new revision.
  const entitled = await db.identity.findMany({
    where: { id: { in: stale.map(({ identityId }) => identityId) }, ...entitledTo(target) },
    select: { id: true },
  });

  return stale.map(({ identity, ...access }) => ({
    ...access,
    userId: identity.externalId,
    isGone: identity.presence === 'gone',
    isEntitled: entitled.some(({ id }) => id === identity.id),
  }));
}

/** Comes before the platform is asked, so that after a crash Usher knows which access is of its own making. */
export async function recordIntent(core: Core, target: Target, batch: StaleAccess[]): Promise<void> {
  const where = { targetId: target.id, identityId: { in: batch.map(({ identityId }) => identityId) } };
  await core.store.write((tx) => tx.access.updateMany({ where, data: { holding: 'changing' } }));
}

export function recordOutcomes(core: Core, target: PlacedTarget, outcomes: AccessOutcome[]): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    await reportRefusals(change, target, outcomes);
    for (const outcome of outcomes) await recordOutcome(change, outcome);
    for (const teamId of new Set(outcomes.map(({ access }) => access.teamId)))
      publishTeamEvent(change, teamId, 'access.changed');

    if (await change.tx.access.findFirst({ where: { targetId: target.id, isStale: true } }))
      await queueSync(change, target);
    await reportGrantProgress(change, target);
  });
}

async function recordOutcome({ tx }: Change, { access, holding, refusal }: AccessOutcome): Promise<void> {
  const { targetId, identityId, revision } = access;
  const facts = {
    holding: holding === 'forget' ? 'none' : holding,
    refused: null,
    reason: null,
    ...refusal,
  } as const;

  const where = { targetId, identityId, revision };
  const { count } =
    holding === 'forget'
      ? await tx.access.deleteMany({ where })
      : await tx.access.updateMany({ where, data: { ...facts, isStale: false } });

  // It went stale again meanwhile. What was done still counts.
  if (count === 0) await tx.access.updateMany({ where: { targetId, identityId }, data: facts });
}
