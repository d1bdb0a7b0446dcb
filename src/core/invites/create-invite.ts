import type { Actor, ChatActor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { newId, newInviteId } from '../ids.js';
import { MAX_PEOPLE_AT_ONCE } from '../limits.js';
import type { ChatUser } from '../people/chat-user.js';
import { type KnownIdentity, knowChatUser } from '../people/know-chat-user.js';
import { invalid, orRefusal, Refusal } from '../refusal.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { enterTeam, type TeamId } from '../teams/open-team.js';
import { fittedName } from '../user-text.js';
import { type DetailedInvite, INVITE_DETAILS } from './find-invite.js';
import { requireInvitable, requireQuota, spendInviteRates } from './invite-checks.js';
import { roleNeededFor, settleTerms, type Terms, type WantedTerms } from './invite-terms.js';
import { addToken, type IssuedInvite, issueToken } from './issue-token.js';

const WHY_NOT_INVITED = {
  bot: 'is a bot, and only people can be invited',
  deactivated: 'is deactivated, and cannot be invited until an admin brings them back',
  outsider: 'is not in this workspace, and cannot be invited until they are',
} as const;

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

    const invite = await insertInvite(change, authority, terms, null);
    return { invite, token: await addToken(change, invite) };
  });
}

/** Sends each user a personal invite, and gives an outcome for each. If all are refused, nothing changes. */
export function invitePeople(
  core: Core,
  actor: ChatActor,
  teamId: TeamId,
  users: ChatUser[],
  wanted: WantedTerms = {},
): Promise<(IssuedInvite | Refusal)[]> {
  return makeChange(core, actor, async (change) => {
    requireFewEnough(users.length);
    const terms = settleTerms('personal', wanted, change.now);
    const authority = await enterAsInviter(change, teamId, terms);

    async function inviteUser(user: ChatUser): Promise<IssuedInvite> {
      if (user.standing !== 'active') {
        throw invalid(
          'people',
          `${fittedName(user.name, user.externalId)} ${WHY_NOT_INVITED[user.standing]}.`,
        );
      }

      const identity = await knowChatUser(change, actor.chat.workspace, user);
      await requireInvitable(change, authority.team, identity.person);
      return issueToken(change, await insertInvite(change, authority, terms, identity));
    }

    const outcomes: (IssuedInvite | Refusal)[] = [];
    for (const user of users) outcomes.push(await orRefusal(inviteUser(user)));

    const refusals = outcomes.filter((outcome) => outcome instanceof Refusal);
    if (refusals[0] && refusals.length === outcomes.length) {
      const messages = new Set(refusals.map(({ message }) => message));
      throw new Refusal(refusals[0].code, [...messages].join('\n'), refusals[0].extra);
    }
    return outcomes;
  });
}

export function requireFewEnough(people: number): void {
  if (people <= MAX_PEOPLE_AT_ONCE) return;

  throw new Refusal(
    'too_large',
    `That is ${people} people, and ${MAX_PEOPLE_AT_ONCE} is the most at once. Send them in batches.`,
  );
}

async function enterAsInviter(change: Change, teamId: TeamId, terms: Terms): Promise<Authority> {
  const authority = await enterTeam(change, teamId);
  const { floor, deed } = roleNeededFor(authority.team, terms);

  await requireRole(change.tx, authority, floor, deed);
  return authority;
}

async function insertInvite(
  change: Change,
  authority: Authority,
  terms: Terms,
  invitee: KnownIdentity | null,
): Promise<DetailedInvite> {
  const { tx, actor, now } = change;
  const { team } = authority;

  await requireQuota(change, authority);
  await spendInviteRates(change, invitee?.id ?? null);

  const invite = await tx.invite.create({
    data: {
      id: newInviteId(),
      position: newId(),
      teamId: team.id,
      ...terms,
      invitedById: actor.personId,
      identityId: invitee?.id,
      workspaceId: actor.chat?.workspace.id,
      channelId: actor.chat?.channelId,
      departuresBefore: team.departureCount,
      delivery: invitee ? 'pending' : 'manual',
      createdAt: now,
    },
    include: INVITE_DETAILS,
  });

  const { kind, role, maxUses, expiresAt } = terms;
  await recordAudit(change, team.id, 'invite.created', {
    inviteId: invite.id,
    subjectId: invitee?.personId,
    details: { kind, role, maxUses, expiresAt },
  });
  return invite;
}
