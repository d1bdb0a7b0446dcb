import type { Member, Person, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { catchUp } from '../members/end-overdue.js';
import type { Role } from '../members/roles.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { requireInstanceAdmin } from '../people/visible-people.js';

/** The teams that the actor is on, in any workspace or none, oldest first. */
export async function listOwnTeams(
  core: Core,
  actor: Actor,
  query: PageRequest = {},
): Promise<Page<Team & { role: Role }>> {
  const members = { some: { personId: actor.personId ?? '' } };
  await catchUp(
    core,
    await core.store.read.team.findMany({ where: { nextEndAt: { lte: core.clock.now() }, members } }),
  );

  return fetchPage<Team & { role: Role }>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    async fetch({ range, order, take }) {
      const seats = await core.store.read.member.findMany({
        where: { personId: actor.personId ?? '', teamId: range },
        orderBy: { teamId: order },
        take,
        include: { team: true },
      });
      return seats.map(({ team, role }) => ({ ...team, role }));
    },
  });
}

export async function listAllTeams(core: Core, actor: Actor, query: PageRequest = {}): Promise<Page<Team>> {
  requireInstanceAdmin(actor, 'list all teams');

  return fetchPage<Team>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.team.findMany({ where: { id: range, isScratch: false }, orderBy: { id: order }, take }),
  });
}

export type Seat = Member & { team: Team; person: Person };

export async function listAllMemberships(
  core: Core,
  actor: Actor,
  query: PageRequest = {},
): Promise<Page<Seat>> {
  requireInstanceAdmin(actor, 'list all memberships');

  return fetchPage<Seat>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.member.findMany({
        where: { id: range, team: { isScratch: false } },
        orderBy: { id: order },
        take,
        include: { team: true, person: true },
      }),
  });
}
