import { changeRole, transferOwnership } from '../../core/members/change-role.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { card, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler } from '../conversation.js';
import { requireColleague } from '../named-people.js';
import { lapsedInvitesNote, roleChangeLine } from '../wording/member-cards.js';

export const teamRole: CommandHandler<'team role'> = async (context, { user, role }) => {
  const { personId, isOn } = await requireColleague(context, user);
  const { team } = await chooseTeam(
    context,
    (here) => isOn(here) && mayAdminister(here),
    isOn,
    (here) => here.oversees,
  );
  const changed = await changeRole(context.core, context.actor, team.id, personId, role);

  return card(
    'success',
    text`${roleChangeLine(changed)}`,
    lapsedInvitesNote(changed.invitesRevoked, 'their'),
  );
};

export const teamTransfer: CommandHandler<'team transfer'> = async (context, { user }) => {
  const { personId, isOn } = await requireColleague(context, user);
  const { team } = await chooseTeam(context, (here) => isOn(here) && here.role === 'owner', isOn);
  const changed = await transferOwnership(context.core, context.actor, team.id, personId);

  return card(
    'success',
    text`${roleChangeLine(changed)} You are an admin.`,
    lapsedInvitesNote(changed.invitesRevoked, 'your'),
  );
};
