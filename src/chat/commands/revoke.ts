import { normaliseAddress } from '../../core/address.js';
import { revokeInvite } from '../../core/invites/revoke-invite.js';
import { previewRemoval } from '../../core/members/remove-member.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { mayInvite, mayPolice } from '../../core/teams/authority.js';
import { action } from '../actions.js';
import { buttons, type Card, card, note, strong, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandContext, CommandHandler, Conversation } from '../conversation.js';
import { findMemberAt, findNamedInvite, newestInvitesTo, requireColleague } from '../named-people.js';
import { revocationCard } from '../wording/invite-cards.js';
import { invitesCard } from './member-lists.js';
import { askToCascade } from './revoke-cascade.js';

export const revoke: CommandHandler<'revoke'> = async (context, { invite, user, cascade }) => {
  const { core, actor } = context;
  if (invite !== undefined && user !== undefined)
    throw invalid('invite', 'Name an invite or a person, not both.');

  if (cascade) {
    if (invite === undefined)
      throw invalid('cascade', 'cascade: follows an invite. Name it by its id or link.');
    return askToCascade(context, await findNamedInvite(context, invite));
  }

  const email = normaliseAddress(invite ?? '');
  const member = email && (await findMemberAt(context, email));
  if (member) return askToRemove(context, member.teamId, member.personId);

  if (invite !== undefined)
    return revocationCard(await revokeInvite(core, actor, await findNamedInvite(context, invite)));
  if (user !== undefined) return revokePerson(context, user);

  const { team } = await chooseTeam(context, (here) => mayPolice(here) || mayInvite(here));
  return invitesCard(context, team.id);
};

async function revokePerson(context: CommandContext, userId: string): Promise<Card> {
  const { core, actor } = context;
  const colleague = await requireColleague(context, userId);
  const pending = await newestInvitesTo(context, { inviteeId: colleague.personId });

  const chosen = await chooseTeam(
    context,
    (here) => pending.has(here.team.id) || (colleague.isOn(here) && mayPolice(here)),
    colleague.isOn,
  );
  const { team } = chosen;

  const invite = pending.get(team.id);
  if (invite) return revocationCard(await revokeInvite(core, actor, { id: invite.id }));

  const { name } = colleague.person;
  if (mayPolice(chosen) && !colleague.isOn(chosen)) {
    throw new Refusal(
      'not_found',
      `${name} is not on ${team.name}, and has no live invite to it. There is nothing to revoke.`,
    );
  }

  return askToRemove(context, team.id, colleague.personId);
}

export async function askToRemove(
  { core, actor }: Conversation,
  teamId: string,
  personId: string,
): Promise<Card> {
  const { team, member } = await previewRemoval(core, actor, teamId, personId);
  const { name } = member.person;

  return card(
    'warning',
    text`Remove ${strong(name)} from ${strong(team.name)}?`,
    note`Their live invites are revoked too, and no invite made before now lets them back in.`,
    buttons(
      { label: `Remove ${name}`, action: action('remove', team.id, member.personId), style: 'danger' },
      { label: 'Cancel', action: action('cancel') },
    ),
  );
}
