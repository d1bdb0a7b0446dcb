import { listOwnLinks, listWaitingInvites } from '../core/invites/list-invites.js';
import { atLeast } from '../core/members/roles.js';
import { mayInvite, maySee } from '../core/teams/authority.js';
import { listTeamsHere } from '../core/teams/list-teams.js';
import { action } from './actions.js';
import { buttons, type Card, card, list, note, strong, text, titled } from './cards.js';
import { waitingInviteBlocks } from './commands/team-join.js';
import { teamLine } from './commands/team-list.js';
import type { Conversation } from './conversation.js';
import { formAction } from './forms.js';
import { inviteLine } from './wording/invite-cards.js';

const MAX_TEAMS = 15;
const MAX_INVITES = 5;

/** Someone's own page in a workspace. */
export async function homeCard({ core, actor }: Conversation): Promise<Card> {
  const all = await listTeamsHere(core, actor);
  const teams = all.filter(maySee);
  const waiting = await listWaitingInvites(core, actor, MAX_INVITES);
  const links = await listOwnLinks(core, actor, MAX_INVITES);
  const canInvite = all.length === 0 ? atLeast(actor.chat.rank, 'admin') : teams.some(mayInvite);

  return titled(
    'Usher',
    card(
      'info',
      buttons(canInvite && { label: 'New invite', action: formAction('invite'), style: 'primary' }),
      waiting.length > 0 && text`${strong('Invites waiting for you')}`,
      ...waitingInviteBlocks(waiting),
      text`${strong('Your teams')}`,
      list(teams.slice(0, MAX_TEAMS).map(teamLine)) ?? note`You are on no team here yet.`,
      links.length > 0 && text`${strong('Your live links')}`,
      ...links.flatMap((invite) => [
        text`${invite.team.name} · ${inviteLine(invite)}`,
        buttons({ label: `Revoke ${invite.id}`, action: action('revoke', invite.id), style: 'danger' }),
      ]),
    ),
  );
}
