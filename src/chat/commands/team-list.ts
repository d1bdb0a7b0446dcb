import { maySee } from '../../core/teams/authority.js';
import { listTeamsHere, type TeamHere } from '../../core/teams/list-teams.js';
import { counted } from '../../core/wording.js';
import { pageButtons } from '../actions.js';
import { card, code, type Line, line, list, strong, text, titled } from '../cards.js';
import { commandName } from '../command-names.js';
import type { CommandHandler } from '../conversation.js';

const TEAMS_A_PAGE = 15;

export const teamList: CommandHandler<'team list'> = async ({ core, actor, invocation }) => {
  const teams = (await listTeamsHere(core, actor)).filter(maySee);

  if (teams.length === 0) {
    const join = code(commandName(actor.chat.workspace, 'team join'));
    return card('info', text`You are on no team here. ${join} shows any invites that are waiting for you.`);
  }

  const start = Number(invocation.cursor) || 0;
  const end = start + TEAMS_A_PAGE;
  const cursors = {
    previousCursor: start > 0 ? String(start - TEAMS_A_PAGE) : null,
    nextCursor: end < teams.length ? String(end) : null,
  };
  return titled(
    'Your teams',
    card('info', list(teams.slice(start, end).map(teamLine)), pageButtons(invocation, cursors)),
  );
};

export function teamLine({ team, member }: TeamHere): Line {
  return line`${strong(team.name)} ${code(team.slug)} · ${counted(team.memberCount, 'member')} · ${member ? `your role: ${member.role}` : 'you oversee it'}`;
}
