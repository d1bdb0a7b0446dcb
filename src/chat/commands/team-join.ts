import { type DetailedInvite, inviteKeyIn } from '../../core/invites/find-invite.js';
import { listWaitingInvites } from '../../core/invites/list-invites.js';
import { redeemInvite } from '../../core/invites/redeem-invite.js';
import { Refusal } from '../../core/refusal.js';
import { joinBySlug } from '../../core/requests/join-by-slug.js';
import { listOwnRequests } from '../../core/requests/list-requests.js';
import { listTeamsHere, matchTeams } from '../../core/teams/list-teams.js';
import { allOf, quoted } from '../../core/wording.js';
import { type Block, type Card, card, code, text, titled } from '../cards.js';
import { commandName } from '../command-names.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { answerButtons, expiryLine, invitationLine, redemptionCard } from '../wording/invite-cards.js';

const MAX_WAITING_SHOWN = 10;

export const teamJoin: CommandHandler<'team join'> = async (context, { invite, note }) => {
  const { core, actor } = context;
  if (invite === undefined) return waitingInvitesCard(context);

  const typed = /\/join\/([\w-]+)/.exec(invite)?.[1] ?? invite;
  const teams = await listTeamsHere(core, actor);
  const [named] = await matchTeams(core, teams, typed);
  if (named) return redemptionCard(await joinBySlug(core, actor, named.team.id, note));

  const [first = '', ...rest] = typed.split(' ');
  if (rest.length > 0 && !typed.includes('/') && (await matchTeams(core, teams, first)).length > 0)
    throw new Refusal(
      'not_found',
      `There is no team ${quoted(typed)} here. Put note: before a message to the admins.`,
    );

  const key = inviteKeyIn(invite);
  if ('token' in key && /^[a-z\d -]{1,30}$/.test(typed))
    throw new Refusal(
      'not_found',
      `There is no team ${quoted(typed)} here, and that is not a whole link. Check it.`,
    );

  return redemptionCard(await redeemInvite(core, actor, key));
};

async function waitingInvitesCard({ core, actor }: Conversation): Promise<Card> {
  const waiting = await listWaitingInvites(core, actor, MAX_WAITING_SHOWN);
  const asked = (await listOwnRequests(core, actor, MAX_WAITING_SHOWN)).map(({ team }) => team.name);
  const requests = asked.length > 0 && text`You are waiting for approval to join ${allOf(asked)}.`;

  if (waiting.length === 0) {
    const join = code(commandName(actor.chat.workspace, 'team join'));
    return card(
      'info',
      requests,
      text`No invites are waiting for you. If you have a link, type ${join} and paste it.`,
    );
  }

  return titled('Invites waiting for you', card('info', ...waitingInviteBlocks(waiting), requests));
}

export function waitingInviteBlocks(waiting: DetailedInvite[]): (Block | null)[] {
  return waiting.flatMap((invite) => [
    text`${invitationLine(invite)} It ${expiryLine(invite)}.${invite.note && ` “${invite.note}”`}`,
    answerButtons(invite, waiting.length > 1 ? ` ${invite.team.name}` : ''),
  ]);
}
