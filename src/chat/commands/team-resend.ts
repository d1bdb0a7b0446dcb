import { type InviteKey, inviteeName } from '../../core/invites/find-invite.js';
import { resendInvite } from '../../core/invites/resend-invite.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { type Card, card, note, strong, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { findNamedInvite, newestInvitesTo, requireColleague } from '../named-people.js';
import { expiryLine, linkCard, passOnBlocks } from '../wording/invite-cards.js';

export const teamResend: CommandHandler<'team resend'> = async (context, { invite, user }) => {
  if (invite !== undefined && user === undefined)
    return resend(context, await findNamedInvite(context, invite));
  if (invite !== undefined || user === undefined)
    throw invalid('invite', 'Name one invite by its id, or one person.');

  const colleague = await requireColleague(context, user);
  const newest = await newestInvitesTo(context, { inviteeId: colleague.personId, status: 'all' });
  const { team } = await chooseTeam(context, (here) => newest.has(here.team.id) && !colleague.isOn(here));

  const found = newest.get(team.id);
  if (!found)
    throw new Refusal(
      'invite_not_found',
      `${colleague.person.name} has no invite to ${team.name} that you can resend. Make a new one.`,
    );

  return resend(context, { id: found.id });
};

export async function resend({ core, actor, site }: Conversation, key: InviteKey): Promise<Card> {
  const { invite, token } = await resendInvite(core, actor, key);
  const oldOne = note`The earlier link has stopped working.`;

  if (token && invite.kind === 'link') {
    const shown = linkCard(invite, token, site, actor.chat.workspace);
    return { ...shown, blocks: [...shown.blocks, oldOne] };
  }
  return card(
    'success',
    text`Resent ${inviteeName(invite)}’s invite to ${strong(invite.team.name)}. It ${expiryLine(invite)}.`,
    ...passOnBlocks([{ invite, token }], site, actor.chat.workspace),
    oldOne,
  );
}
