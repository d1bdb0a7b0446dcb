import type { Target, Workspace } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange, type ReportProgress } from '../core.js';
import { entitledTo } from './entitlement.js';
import { queueRollCall, queueSync, queueTargetRepair, recheckAccess } from './review-access.js';

/** Rows in one transaction, so that a large team does not keep other writes waiting. */
const CHUNK = 500;

/** Has a workspace checked for whatever Usher may have missed: people who went, and access that is not as recorded. */
export async function queueRepair(change: Change, workspace: Workspace): Promise<void> {
  const { tx } = change;
  const workspaceId = workspace.id;
  if (await tx.teamWorkspace.findFirst({ where: { workspaceId } })) await queueRollCall(change, workspaceId);

  const targets = await tx.target.findMany({
    where: { workspaceId, OR: [{ grants: { some: {} } }, { accesses: { some: {} } }] },
  });
  for (const target of targets) await queueTargetRepair(change, target);
}

export async function repairEverywhere(core: Core, report: ReportProgress): Promise<{ workspaces: number }> {
  const workspaces = await core.store.read.workspace.findMany({ where: { uninstalledAt: null } });

  for (const [index, workspace] of workspaces.entries()) {
    await makeChange(core, USHER, (change) => queueRepair(change, workspace));
    await report(index + 1, workspaces.length);
  }
  return { workspaces: workspaces.length };
}

/** Starts tracking everyone who should hold a target, and looks again at those who should not or were refused. */
export async function matchRosters(core: Core, target: Target): Promise<void> {
  const db = core.store.read;
  const targetId = target.id;

  for (const { teamId } of await db.grant.findMany({ where: { targetId } })) {
    const untracked = { ...entitledTo(target, teamId), accesses: { none: { targetId } } };
    const identities = await db.identity.findMany({ where: untracked, select: { id: true } });

    await inChunks(core, identities, async (change, chunk) => {
      const ids = chunk.map(({ id }) => id);
      const tracked = await change.tx.access.findMany({ where: { targetId, identityId: { in: ids } } });
      const fresh = ids.filter((id) => !tracked.some(({ identityId }) => identityId === id));

      await change.tx.access.createMany({
        data: fresh.map((identityId) => ({ targetId, identityId, teamId })),
      });
    });
  }

  await makeChange(core, USHER, async (change) => {
    const isUnentitled = { identity: { presence: 'present', NOT: entitledTo(target) } } as const;
    await recheckAccess(change, target, { isStale: false, OR: [{ refused: { not: null } }, isUnentitled] });
    await queueSync(change, target);
  });
}

/** By the platform's id, the identities that Usher believes to hold a target. */
export async function listBelievedHolders(core: Core, target: Target): Promise<Map<string, string>> {
  const identities = await core.store.read.identity.findMany({
    where: {
      presence: 'present',
      accesses: { some: { targetId: target.id, isStale: false, holding: { in: ['given', 'own'] } } },
    },
    select: { id: true, externalId: true },
  });
  return new Map(identities.map(({ id, externalId }) => [externalId, id]));
}

export function recheckHolders(core: Core, target: Target, identityIds: string[]): Promise<void> {
  return inChunks(core, identityIds, (change, chunk) =>
    recheckAccess(change, target, { identityId: { in: chunk } }),
  );
}

async function inChunks<Item>(
  core: Core,
  items: Item[],
  work: (change: Change, chunk: Item[]) => Promise<unknown>,
): Promise<void> {
  for (let start = 0; start < items.length; start += CHUNK) {
    await makeChange(core, USHER, (change) => work(change, items.slice(start, start + CHUNK)));
  }
}
