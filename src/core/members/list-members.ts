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

  const { role, personId, inviteId } = query;
  const filters = {
    teamId,
    ...(role && { role }),
    ...(personId !== undefined && { personId }),
    ...(inviteId !== undefined && { inviteId: inviteId.toLowerCase() }),
  };

  const page = await fetchPage<Member>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      person
        ? db.member.findMany({ where: { ...filters, id: range, person }, orderBy: { id: order }, take })
        : db.rows.list(
            'Member',
            { ...filters, ...(range && { id: range }) },
            { orderBy: ['id'], order, take },
          ),
  });

  const named = new Set(
    page.items.flatMap((member) => [member.personId, member.invitedById ?? member.personId]),
  );
  const people = new Map(
    (await db.rows.list('Person', { id: { in: [...named] } })).map((each) => [each.id, each]),
  );
  const states = await accessStates(
    db,
    authority.team,
    page.items.map(({ personId }) => personId),
  );

  // Assigned, since spreading fifty rows took a tenth of a page's time.
  const items = page.items.flatMap((member): RosterEntry[] => {
    const person = people.get(member.personId);
    if (!person) return [];

    const invitedBy = people.get(member.invitedById ?? '') ?? null;
    const email = mayAdminister(authority) || person.id === actor.personId ? person.email : null;
    return [Object.assign(member, { person, invitedBy, email, access: states.get(person.id) ?? 'ok' })];
  });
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
