import { removeMember } from '../../core/members/remove-member.js';
import { Refusal } from '../../core/refusal.js';
import { card, strong, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler } from '../conversation.js';
import { lapsedInvitesNote } from '../wording/member-cards.js';

export const teamLeave: CommandHandler<'team leave'> = async (context) => {
  const { core, actor } = context;
  const { team, member } = await chooseTeam(context, (here) => here.member !== null);
  if (!member) throw new Refusal('not_found', `You are not on ${team.name}, so there is nothing to leave.`);

  const { invitesRevoked } = await removeMember(core, actor, team.id, actor.personId);
  return card(
    'success',
    text`You left ${strong(team.name)}. It takes a new invite to come back.`,
    lapsedInvitesNote(invitesRevoked, 'your'),
  );
};
