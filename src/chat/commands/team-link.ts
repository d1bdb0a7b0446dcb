import { Refusal } from '../../core/refusal.js';
import { acceptLink, LINK_CODE_MINUTES, offerLink } from '../../core/teams/link-workspace.js';
import { listUnlinkable } from '../../core/teams/unlink-workspace.js';
import { counted } from '../../core/wording.js';
import { action } from '../actions.js';
import { buttons, card, code, copy, line, list, note, strong, text } from '../cards.js';
import { chooseTeam, chooseTeamOrDefault } from '../choose-team.js';
import { commandName } from '../command-names.js';
import type { CommandHandler } from '../conversation.js';

export const teamLink: CommandHandler<'team link'> = async (context, args) => {
  const { core, actor } = context;
  const { workspace } = actor.chat;

  if (args.code !== undefined) {
    const team = await acceptLink(core, actor, args.code);
    return card(
      'success',
      text`${workspace.name} is linked to ${strong(team.name)}. Its invite links work here, and joins are announced in this channel.`,
      note`Someone who is in both workspaces can count once: ${code(commandName(workspace, 'team login'))} leads to a page that connects the two.`,
    );
  }

  const offer = await offerLink(
    core,
    actor,
    await chooseTeamOrDefault(context, ({ role }) => role === 'owner'),
  );
  return card(
    'info',
    text`To link ${strong(offer.team.name)} to another workspace, have an owner or admin of that workspace send this there:`,
    copy(`/team link code:${offer.code}`),
    note`The code works once, for ${LINK_CODE_MINUTES} minutes. Give it to nobody else.`,
  );
};

export const teamUnlink: CommandHandler<'team unlink'> = async (context) => {
  const { core, actor } = context;
  const { team } = await chooseTeam(context, ({ role }) => role === 'owner');
  const linked = await listUnlinkable(core, actor, team);
  if (linked.length === 0) throw new Refusal('not_found', `${team.name} is linked to no other workspace.`);

  return card(
    'warning',
    text`Unlinking a workspace from ${strong(team.name)} takes back the grants there, and takes off the team those who are only there.`,
    list(
      linked.map(({ workspace, leavers }) => line`${workspace.name}: ${counted(leavers, 'member')} would go`),
    ),
    buttons(
      ...linked.map(({ workspace }) => ({
        label: `Unlink ${workspace.name}`,
        action: action('unlink', team.id, workspace.id),
        style: 'danger' as const,
      })),
      { label: 'Cancel', action: action('cancel') },
    ),
  );
};
