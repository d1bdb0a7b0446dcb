import { createTeam } from '../../core/teams/create-team.js';
import { card, code, note, strong, text } from '../cards.js';
import { commandName } from '../command-names.js';
import type { CommandHandler } from '../conversation.js';

export const teamCreate: CommandHandler<'team create'> = async ({ core, actor }, wanted) => {
  const team = await createTeam(core, actor, wanted);

  return card(
    'success',
    text`Created ${strong(team.name)}, with you as its owner.`,
    note`Invite people with ${code(`${commandName(actor.chat.workspace, 'invite')} team:${team.slug}`)}.`,
  );
};
