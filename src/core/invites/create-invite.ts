import type { Actor } from '../actor.js';
import { normaliseAddress } from '../address.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { newId, newInviteId } from '../ids.js';
import { MAX_PEOPLE_AT_ONCE } from '../limits.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { DEFAULT_TEAM, enterTeam, type TeamId, viewTeam } from '../teams/open-team.js';
import { type DetailedInvite, withDetails } from './find-invite.js';
import { domainOf, requireInvitable, requireQuota, spendInviteRates } from './invite-checks.js';
import { noticeTime } from './invite-notices.js';
import { roleNeededFor, settleTerms, type Terms, type WantedTerms } from './invite-terms.js';
import {
  type Invitee,
  knowInvitee,
  listSearchableWorkspaces,
  lookUpAddress,
  type Named,
  type Sighting,
} from './invitee.js';
import { addToken, deliveryFor, type IssuedInvite, issueToken } from './issue-token.js';

const NOBODY: Invitee = { identity: null, email: null };

/** Makes a link that whoever holds it may use, up to its cap. */
export function createLink(
  core: Core,
  actor: Actor,
  teamId: TeamId,
  wanted: WantedTerms = {},
): Promise<IssuedInvite & { token: string }> {
  return makeChange(core, actor, async (change) => {
    const terms = settleTerms('link', wanted, change.now);
    const authority = await enterAsInviter(change, teamId, terms);
    await requireQuota(change, authority);
    await spendInviteRates(change, null);

    const invite = await insertInvite(change, authority, terms, NOBODY);
    return { invite, token: await addToken(change, invite) };
  });
}

/** Makes a personal invite for each, and gives an outcome for each. If all are refused, nothing changes. */
export async function invitePeople(
  core: Core,
  actor: Actor,
  teamId: TeamId,
  people: Named[],
  wanted: WantedTerms = {},
): Promise<(IssuedInvite | Refusal)[]> {
  requireFewEnough(people.length);
  const sightings = await lookUp(core, actor, teamId, people);

  return makeChange(core, actor, async (change) => {
    const terms = settleTerms('personal', wanted, change.now);
    const authority = await enterAsInviter(change, teamId, terms);

    async function inviteOne(sighting: Sighting): Promise<IssuedInvite> {
      const invitee = await knowInvitee(change, sighting);
      if (invitee.email && terms.domain && domainOf(invitee.email) !== terms.domain)
        throw new Refusal(
          'domain_not_allowed',
          `${invitee.email} is not at ${terms.domain}. Leave out one of the two.`,
        );

      await requireInvitable(change, authority.team, invitee);
      await requireQuota(change, authority);
      await spendInviteRates(change, invitee.identity?.id ?? invitee.email);

      return issueToken(change, await insertInvite(change, authority, terms, invitee), invitee);
    }

    const outcomes: (IssuedInvite | Refusal)[] = [];
    for (const sighting of sightings) outcomes.push(await orRefusal(inviteOne(sighting)));

    const refusals = outcomes.filter((outcome) => outcome instanceof Refusal);
    if (refusals[0] && refusals.length === outcomes.length) {
      const messages = new Set(refusals.map(({ message }) => message));
      throw new Refusal(refusals[0].code, [...messages].join('\n'), refusals[0].extra);
    }
    return outcomes;
  });
}

export async function inviteAddress(
  core: Core,
  actor: Actor,
  teamId: string,
  email: string,
  wanted: WantedTerms = {},
): Promise<IssuedInvite> {
  const [issued] = await invitePeople(core, actor, teamId, [email], wanted);
  return issued as IssuedInvite;
}

export function requireFewEnough(people: number): void {
  if (people <= MAX_PEOPLE_AT_ONCE) return;

  throw new Refusal(
    'too_large',
    `That is ${people} people, and ${MAX_PEOPLE_AT_ONCE} is the most at once. Send them in batches.`,
  );
}

/** An address that belongs to someone in the team's Slack workspace becomes an invite to that user. */
async function lookUp(core: Core, actor: Actor, teamId: TeamId, people: Named[]): Promise<Sighting[]> {
  const here = actor.chat?.workspace;
  const hasAddress = people.some((named) => typeof named === 'string');
  const searchable =
    teamId === DEFAULT_TEAM
      ? [here ?? []].flat()
      : hasAddress
        ? await listSearchableWorkspaces(core, teamId)
        : [];

  // Someone with no right to the team must not be able to spend its workspace's rate limit.
  if (hasAddress && searchable.length > 0 && teamId !== DEFAULT_TEAM) await viewTeam(core, actor, teamId);

  return Promise.all(
    people.map(async (named) => {
      if (typeof named !== 'string') return { named, inChat: here && { workspace: here, user: named } };

      const email = normaliseAddress(named);
      return { named, ...(email ? await lookUpAddress(core, searchable, email) : {}) };
    }),
  );
}

export async function enterAsInviter(change: Change, teamId: TeamId, terms: Terms): Promise<Authority> {
  const authority = await enterTeam(change, teamId);
  const { floor, deed } = roleNeededFor(authority.team, terms);

  await requireRole(change.tx, authority, floor, deed);
  return authority;
}

export async function insertInvite(
  change: Change,
  { team, member }: Authority,
  terms: Terms,
  { identity, email }: Invitee,
  importId?: string,
): Promise<DetailedInvite> {
  const { core, tx, actor, now } = change;

  const invite = await tx.rows.insert('Invite', {
    id: newInviteId(),
    position: newId(),
    teamId: team.id,
    ...terms,
    invitedById: member?.personId,
    identityId: identity?.id,
    email,
    workspaceId: actor.chat?.workspace.id,
    channelId: actor.chat?.channelId,
    departuresBefore: team.departureCount,
    delivery: deliveryFor(core, { identity, email }),
    createdAt: now,
    noticeAt: noticeTime(terms, now),
    importId,
  });

  const { note: _private, ...details } = terms;
  await recordAudit(change, team.id, 'invite.created', {
    inviteId: invite.id,
    subjectId: identity?.personId,
    details,
  });
  return withDetails(tx, invite, team);
}
