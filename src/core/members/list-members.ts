import type { Member, Person } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { type AccessState, accessStates } from '../grants/access-state.js';
import { MAX_NAME_LENGTH } from '../limits.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import type { Authority } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { foldForSearch, optionalText } from '../user-text.js';
import type { Role } from './roles.js';

export type RosterEntry = Member & { person: Person; invitedBy: Person | null; access: AccessState };

export interface Roster extends Page<RosterEntry> {
  authority: Authority;
}

export interface RosterQuery extends PageRequest {
  search?: string;
  role?: Role;
}

/** A page of the roster, in order of joining. */
export async function listMembers(
  core: Core,
  actor: Actor,
  teamId: string,
  query: RosterQuery = {},
): Promise<Roster> {
  const db = core.store.read;
  const authority = await viewTeam(db, actor, teamId);
  const search = optionalText('search', query.search, MAX_NAME_LENGTH);
  const person = search ? { searchName: { contains: foldForSearch(search) } } : undefined;

  const page = await fetchPage<Omit<RosterEntry, 'access'>>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      db.member.findMany({
        where: { teamId, id: range, role: query.role, person },
        orderBy: { id: order },
        take,
        include: { person: true, invitedBy: true },
      }),
  });

  const states = await accessStates(
    db,
    authority.team,
    page.items.map(({ personId }) => personId),
  );
  const items = page.items.map((member) => ({ ...member, access: states.get(member.personId) ?? 'ok' }));
  return { ...page, items, authority };
}

/** The teams that a person is on. For narrowing a choice among teams that the caller may already see. */
export async function listTeamIdsOf(core: Core, personId: string): Promise<string[]> {
  const memberships = await core.store.read.member.findMany({
    where: { personId },
    select: { teamId: true },
  });
  return memberships.map(({ teamId }) => teamId);
}
