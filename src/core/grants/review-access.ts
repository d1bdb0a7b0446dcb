import type { Identity, Prisma, Target, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';

const STALE = { isStale: true, revision: { increment: 1 } } as const;

/** Has a person's access made to match the rosters, for each grant of a team that they have joined or left. */
export async function reviewAccess(change: Change, team: Team, personId: string): Promise<void> {
  if (team.grantCount === 0) return;

  const { tx } = change;
  const targets = await tx.target.findMany({
    where: { grants: { some: { teamId: team.id } } },
    include: { workspace: true },
  });
  const identities = await tx.identity.findMany({ where: { personId }, include: { workspace: true } });
  const isOnDiscord = identities.some(({ workspace }) => workspace.platform === 'discord');

  for (const target of targets) {
    const there = identities.filter(({ workspaceId }) => workspaceId === target.workspaceId);
    for (const identity of there) await markStale(change, target, identity, team.id);

    if (there.length === 0 && isOnDiscord && target.workspace.platform === 'discord')
      await queueRollCall(change, target.workspaceId);
  }
}

/** The same for someone who has come into a workspace, for all their teams. */
export async function reviewIdentityAccess(change: Change, identity: Identity): Promise<void> {
  const { tx } = change;
  const { id: identityId, personId, workspaceId } = identity;

  for (const target of await tx.target.findMany({ where: { accesses: { some: { identityId } } } })) {
    await recheckAccess(change, target, { identityId });
  }

  const grants = await tx.grant.findMany({
    where: { target: { workspaceId }, team: { members: { some: { personId } } } },
    include: { target: true },
  });
  for (const { target, teamId } of grants) await markStale(change, target, identity, teamId);
}

/** Has what Usher already tracks of a target looked at again. */
export async function recheckAccess(
  change: Change,
  target: Target,
  where: Prisma.AccessWhereInput,
  data: Prisma.AccessUpdateManyMutationInput & { teamId?: string } = {},
): Promise<number> {
  const { count } = await change.tx.access.updateMany({
    where: { targetId: target.id, ...where },
    data: { ...STALE, ...data },
  });
  if (count > 0) await queueSync(change, target);

  return count;
}

/** One lane for a whole workspace, since a user group is rewritten whole and two jobs would lose each other's people. */
export function queueSync(change: Change, { id, workspaceId }: Target): Promise<void> {
  return queueJob(change, 'sync-access', { targetId: id }, { lane: workspaceId, key: id });
}

export function queueTargetRepair(change: Change, { id, workspaceId }: Target): Promise<void> {
  return queueJob(change, 'repair-target', { targetId: id }, { lane: workspaceId, key: id });
}

export function queueRollCall(change: Change, workspaceId: string): Promise<void> {
  return queueJob(change, 'roll-call', { workspaceId }, { lane: workspaceId, key: workspaceId });
}

async function markStale(change: Change, target: Target, identity: Identity, teamId: string): Promise<void> {
  const key = { targetId: target.id, identityId: identity.id };

  await change.tx.access.upsert({
    where: { targetId_identityId: key },
    create: { ...key, teamId, revision: 1 },
    update: { ...STALE, teamId },
  });
  await queueSync(change, target);
}
