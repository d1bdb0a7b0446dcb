import { findUser, type User } from '../../accounts/users.js';
import { OPERATOR } from '../../core/actor.js';
import { normaliseAddress } from '../../core/address.js';
import type { Core } from '../../core/core.js';
import { findInvite, inviteKeyIn, inviteNotFound } from '../../core/invites/find-invite.js';
import { notOnTeam } from '../../core/members/find-member.js';
import { listTeamIdsOf } from '../../core/members/list-members.js';
import { addressesOf, findClaimants } from '../../core/people/addresses.js';
import { approachTeam } from '../../core/people/presence.js';
import { invalid, orRefusal, Refusal } from '../../core/refusal.js';
import { viewTeam } from '../../core/teams/open-team.js';
import { oneLine } from '../../core/user-text.js';
import { anyOf, quoted } from '../../core/wording.js';
import type { Team } from '../../store/store.js';

export async function namedTeam(core: Core, idOrSlug: string): Promise<Team> {
  const found = await orRefusal(approachTeam(core, OPERATOR, idOrSlug));
  if (found instanceof Refusal)
    throw new Refusal(
      'not_found',
      `No team has the id or slug ${quoted(oneLine(idOrSlug))}: see “usher team list”.`,
    );

  return (await viewTeam(core, OPERATOR, found.teamId)).team;
}

/** The id of an invite to this team, live or dead. */
export async function namedInvite(core: Core, team: Team, idOrLink: string): Promise<string> {
  const { invite } = await findInvite(core.store.read, inviteKeyIn(idOrLink));
  if (invite.teamId !== team.id) throw inviteNotFound();

  return invite.id;
}

/** By id, or by their account's address. */
export async function namedUser(core: Core, idOrAddress: string): Promise<User> {
  const found = await orRefusal(findUser(core, OPERATOR, oneLine(idOrAddress)));
  if (found instanceof Refusal) throw nobody(idOrAddress);

  return found;
}

/** The id of a member of this team. */
export async function namedMember(core: Core, team: Team, idOrAddress: string): Promise<string> {
  const email = normaliseAddress(idOrAddress);
  if (!email) return (await namedUser(core, idOrAddress)).id;

  const personId = await soleClaimant(core, email, async (id) =>
    (await listTeamIdsOf(core, id)).includes(team.id),
  );
  if (!personId) throw notOnTeam(team);

  return personId;
}

/** The id of anyone whom Usher knows, on a team or not. */
export async function namedPerson(core: Core, idOrAddress: string): Promise<string> {
  const email = normaliseAddress(idOrAddress);
  const claimant = email && (await soleClaimant(core, email, async () => true));

  return claimant || (await namedUser(core, idOrAddress)).id;
}

/** The id of someone to let in. Anyone can register any address, so only a proven one names them. */
export async function namedNewcomer(core: Core, idOrAddress: string): Promise<string> {
  const email = normaliseAddress(idOrAddress);
  if (!email) return (await namedUser(core, idOrAddress)).id;

  const personId = await soleClaimant(core, email, async (id) =>
    (await addressesOf(core.store.read, id)).proven.includes(email),
  );
  if (personId) return personId;

  const { id } = await namedUser(core, email);
  throw invalid(
    'person',
    `The account of ${email} has not verified that address: if you know that it is theirs, name it by its id, ${id}.`,
  );
}

async function soleClaimant(
  core: Core,
  email: string,
  fits: (id: string) => Promise<boolean>,
): Promise<string | undefined> {
  const ids: string[] = [];
  for (const id of new Set(await findClaimants(core.store.read, email))) if (await fits(id)) ids.push(id);

  if (ids.length > 1)
    throw invalid('person', `Several people go by ${email}: name one by id, ${anyOf(ids)}.`);

  return ids[0];
}

function nobody(typed: string): Refusal {
  return new Refusal(
    'not_found',
    `Nobody has the id or address ${quoted(oneLine(typed))}: see “usher user list” or “usher member list”.`,
  );
}
