import type { AccessChange, Grant, Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { type Authority, mayPolice } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import type { PlacedTarget } from './access-batch.js';

const MAX_NAMES = 10;

export type AccessState = 'ok' | 'pending' | 'failed';

/** Something that a platform refused, and that waits for an admin. */
export interface AccessTask {
  target: PlacedTarget;
  refused: AccessChange;
  reason: string;
  count: number;
  /** The first few of those concerned. */
  names: string[];
}

export interface GrantList {
  authority: Authority;
  grants: (Grant & { target: PlacedTarget })[];
  /** Empty for those who could do nothing about them. */
  tasks: AccessTask[];
}

/** For some of a team's members, whether they have what it grants in the workspaces that they are in. */
export async function accessStates(
  db: Reader,
  team: Team,
  personIds: string[],
): Promise<Map<string, AccessState>> {
  const states = new Map<string, AccessState>();
  if (team.grantCount === 0) return states;

  const targets = await db.target.findMany({ where: { grants: { some: { teamId: team.id } } } });
  const identities = await db.identity.findMany({
    where: { personId: { in: personIds }, presence: { not: 'gone' } },
    include: { accesses: true },
  });

  for (const { personId, workspaceId, accesses } of identities) {
    for (const target of targets.filter((each) => each.workspaceId === workspaceId)) {
      const { refused, holding = 'none' } = accesses.find(({ targetId }) => targetId === target.id) ?? {};

      if (refused === 'give') states.set(personId, 'failed');
      else if ((holding === 'none' || holding === 'changing') && !states.has(personId))
        states.set(personId, 'pending');
    }
  }
  return states;
}

export async function listGrants(core: Core, actor: Actor, teamId: string): Promise<GrantList> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const grants = await db.grant.findMany({
    where: { teamId },
    orderBy: { id: 'asc' },
    include: { target: { include: { workspace: true } } },
  });

  return { authority, grants, tasks: mayPolice(authority) ? await listAccessTasks(db, teamId) : [] };
}

/** People who are off the team, or whose grant has ended, and who still have what Usher gave. */
export async function countLeftovers(core: Core, authority: Authority): Promise<number> {
  if (!mayPolice(authority)) return 0;

  const where = { teamId: authority.team.id, refused: 'take' } as const;
  return (await core.store.read.access.groupBy({ by: ['identityId'], where })).length;
}

async function listAccessTasks(db: Reader, teamId: string): Promise<AccessTask[]> {
  const groups = await db.access.groupBy({
    by: ['targetId', 'refused', 'reason'],
    where: { teamId, refused: { not: null } },
    _count: true,
  });

  return Promise.all(
    groups.map(async ({ _count: count, targetId, refused, reason }) => {
      const some = await db.access.findMany({
        where: { teamId, targetId, refused, reason },
        take: MAX_NAMES,
        include: { identity: true },
      });
      return {
        target: await db.target.findUniqueOrThrow({ where: { id: targetId }, include: { workspace: true } }),
        refused: refused ?? 'give',
        reason: reason ?? 'rejected',
        count,
        names: some.map(({ identity }) => identity.name),
      };
    }),
  );
}
