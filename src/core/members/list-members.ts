import type { Member, Person } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { normaliseAddress } from '../address.js';
import type { Core } from '../core.js';
import { type AccessState, accessStates } from '../grants/access-state.js';
import { MAX_NAME_LENGTH } from '../limits.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { type Authority, mayAdminister } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { foldForSearch, optionalText } from '../user-text.js';
import { notOnTeam } from './find-member.js';
import type { Role } from './roles.js';

export type RosterEntry = Member & {
  person: Person;
  invitedBy: Person | null;
  access: AccessState;
  /** Shown only to admins, and to its owner. */
  email: string | null;
};

export interface Roster extends Page<RosterEntry> {
  authority: Authority;
}

export interface RosterQuery extends PageRequest {
  search?: string;
  role?: Role;
  personId?: string;
  /** Only those who came through this invite. */
  inviteId?: string;
}

/** A page of the roster, in order of joining. */
export async function listMembers(
  core: Core,
  actor: Actor,
  teamId: string,
  query: RosterQuery = {},
): Promise<Roster> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const search = optionalText('search', query.search, MAX_NAME_LENGTH);
  const email = search && mayAdminister(authority) ? normaliseAddress(search) : null;
  const person = email ? { email } : search ? { searchName: { contains: foldForSearch(search) } } : undefined;

  const page = await fetchPage<Omit<RosterEntry, 'access' | 'email'>>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      db.member.findMany({
        where: {
          teamId,
          id: range,
          role: query.role,
          personId: query.personId,
          inviteId: query.inviteId?.toLowerCase(),
          person,
        },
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
  const items = page.items.map((member) => ({
    ...member,
    access: states.get(member.personId) ?? 'ok',
    email: mayAdminister(authority) || member.personId === actor.personId ? member.person.email : null,
  }));
  return { ...page, items, authority };
}

export async function viewMember(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
): Promise<RosterEntry> {
  const { items, authority } = await listMembers(core, actor, teamId, { personId });
  if (!items[0]) throw notOnTeam(authority.team);

  return items[0];
}

/** The teams that a person is on. For narrowing a choice among teams that the caller may already see. */
export async function listTeamIdsOf(core: Core, personId: string): Promise<string[]> {
  const memberships = await core.store.read.member.findMany({
    where: { personId },
    select: { teamId: true },
  });
  return memberships.map(({ teamId }) => teamId);
}
