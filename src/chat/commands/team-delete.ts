import { previewDeletion } from '../../core/teams/delete-team.js';
import { counted } from '../../core/wording.js';
import { action } from '../actions.js';
import { buttons, card, note, strong, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler } from '../conversation.js';

export const teamDelete: CommandHandler<'team delete'> = async (context) => {
  const chosen = await chooseTeam(context, ({ role }) => role === 'owner');
  const team = await previewDeletion(context.core, context.actor, chosen.team.id);

  return card(
    'warning',
    text`Delete ${strong(team.name)}, with its ${counted(team.memberCount, 'member')}?`,
    note`Its invites and audit trail go too, and the access that it gave is taken back. This cannot be undone.`,
    buttons(
      { label: `Delete ${team.name}`, action: action('delete', team.id), style: 'danger' },
      { label: 'Cancel', action: action('cancel') },
    ),
  );
};
