import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import { listOwnTeams } from './list-own-teams.js';

/** The actor's own teams, then those that they oversaw when last heard of. Opening one of the latter asks the platform. */
export async function listTeamsInSight(core: Core, actor: Actor): Promise<Team[]> {
  const { items: own } = await listOwnTeams(core, actor, { limit: MAX_PAGE_SIZE });
  const { rows } = core.store.read;

  const ranks = await rows.list('Identity', {
    personId: actor.personId ?? '',
    presence: 'present',
    rank: { in: ['admin', 'owner'] },
  });
  const overseen = await core.store.read.team.findMany({
    where: {
      homeWorkspaceId: { in: ranks.map(({ workspaceId }) => workspaceId) },
      id: { notIn: own.map(({ id }) => id) },
    },
    orderBy: { id: 'asc' },
    take: MAX_PAGE_SIZE,
  });

  return [...own, ...overseen];
}
