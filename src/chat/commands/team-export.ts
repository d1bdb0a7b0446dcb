import { LIST_NAMES } from '../../core/exports/export-list.js';
import { EXPORT_MINUTES, issueExportTicket } from '../../core/exports/export-ticket.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { card, copy, link, note, strong, text } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler } from '../conversation.js';

export const teamExport: CommandHandler<'team export'> = async (context, { list = 'members' }) => {
  const { core, actor, site } = context;
  const { team } = await chooseTeam(context, mayAdminister);

  // Even where no link can be given, so that whoever may not export hears that first.
  const secret = await issueExportTicket(core, actor, team.id, list);

  if (!site.isReachable) {
    const command = list === 'audit' ? `team audit ${team.slug} --csv` : `member export ${team.slug}`;
    return card(
      'warning',
      text`This Usher has no web address to download from. Whoever hosts it can set PUBLIC_URL, or get you the file with:`,
      copy(`usher ${command} > ${list}.csv`),
    );
  }

  return card(
    'info',
    text`Download the ${LIST_NAMES[list]} of ${strong(team.name)}: ${link(`${site.baseUrl}/export/${secret}`)}`,
    note`This link works once, within ${EXPORT_MINUTES} minutes, for whoever holds it. The file has people’s addresses, so give it to nobody.`,
  );
};
