import { normaliseAddress } from '../../core/address.js';
import { createLink, invitePeople, requireFewEnough } from '../../core/invites/create-invite.js';
import { inviteeName } from '../../core/invites/find-invite.js';
import type { WantedTerms } from '../../core/invites/invite-terms.js';
import type { IssuedInvite } from '../../core/invites/issue-token.js';
import { isFull } from '../../core/members/add-member.js';
import { withArticle } from '../../core/members/roles.js';
import { Refusal } from '../../core/refusal.js';
import { mayInvite } from '../../core/teams/authority.js';
import { counted } from '../../core/wording.js';
import { type Card, card, code, line, list, note, strong, text } from '../cards.js';
import { chooseTeamOrDefault } from '../choose-team.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { type Arguments, readCap } from '../parsing/read-arguments.js';
import { readExpiry, readLength } from '../parsing/read-expiry.js';
import type { ChatUser } from '../platform.js';
import { expiryLine, lengthPhrase, linkCard, passOnBlocks, wayOf } from '../wording/invite-cards.js';

export const invite: CommandHandler<'invite'> = async (context, args) => {
  const { core, actor, site } = context;
  const terms = readTerms(args, core.clock.now());
  const userIds = [...new Set([args.user ?? [], args.people?.userIds ?? []].flat())];
  const addresses = [...new Set(args.people?.addresses.map((typed) => normaliseAddress(typed) ?? typed))];
  requireFewEnough(userIds.length + addresses.length);

  const teamId = await chooseTeamOrDefault(context, mayInvite);

  if (userIds.length + addresses.length === 0) {
    const { invite, token } = await createLink(core, actor, teamId, terms);
    return warnIfShut(linkCard(invite, token, site, actor.chat.workspace), invite);
  }

  const users = await Promise.all(userIds.map((userId) => describeUser(context, userId)));
  return outcomesCard(context, await invitePeople(core, actor, teamId, [...users, ...addresses], terms));
};

function readTerms(args: Arguments<'invite'>, now: Date): WantedTerms {
  const { role, note, domain, expires } = args;

  return {
    role,
    note,
    domain,
    maxUses: readCap(args),
    expiresAt: expires === undefined ? undefined : readExpiry('expires', expires, now),
    requiresApproval: args.approve,
    membershipSeconds: args.for === undefined ? undefined : readLength('for', args.for),
  };
}

async function describeUser({ platform, actor }: Conversation, userId: string): Promise<ChatUser> {
  const user = await platform.findUser(actor.chat.workspace.externalId, userId);
  return user ?? { externalId: userId, name: `The user ${userId}`, rank: 'member', standing: 'outsider' };
}

function outcomesCard({ site, actor }: Conversation, outcomes: (IssuedInvite | Refusal)[]): Card {
  const issued = outcomes.flatMap((outcome) => (outcome instanceof Refusal ? [] : [outcome]));
  const invites = issued.map(({ invite }) => invite);
  const refusals = outcomes.filter((outcome) => outcome instanceof Refusal);
  const [first] = invites;
  if (!first) return card('error', list(refusals.map(({ message }) => [message])));

  const who = invites.length === 1 ? inviteeName(first) : counted(invites.length, 'person', 'people');
  const body = card(
    refusals.length > 0 ? 'warning' : 'success',
    text`Invited ${who} to ${strong(first.team.name)}, as ${withArticle(first.role)}${lengthPhrase(first)}.`,
    invites.length > 1 &&
      list(invites.map((each) => line`${inviteeName(each)} ${code(each.id)} ${wayOf(each)}`)),
    invites.length === 1
      ? note`The invite ${code(first.id)} goes ${wayOf(first)}, and ${expiryLine(first)}.`
      : note`Each invite ${expiryLine(first)}.`,
    ...passOnBlocks(issued, site, actor.chat.workspace),
    refusals.length > 0 && text`Not invited:`,
    list(refusals.map(({ message }) => [message])),
  );
  return warnIfShut(body, first);
}

function warnIfShut(body: Card, { team }: IssuedInvite['invite']): Card {
  const isClosed = team.joinPolicy === 'closed';
  if (!isFull(team) && !isClosed) return body;

  const warning = isClosed
    ? text`${team.name} is closed, so nobody can accept until it opens.`
    : text`${team.name} is full, so nobody can accept until there is a free seat.`;
  return { ...body, tone: 'warning', blocks: [...body.blocks, warning] };
}
