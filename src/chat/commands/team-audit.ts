import { placeOf } from '../../core/audit/describe-entries.js';
import { listAudit } from '../../core/audit/list-audit.js';
import { INVITE_ID_PATTERN } from '../../core/ids.js';
import { invalid } from '../../core/refusal.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { pageButtons } from '../actions.js';
import { card, line, list, moment, text, titled } from '../cards.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler } from '../conversation.js';
import { requireColleague } from '../named-people.js';
import { readPeriod } from '../parsing/read-period.js';
import { forTeam } from './member-lists.js';

const ENTRIES_A_PAGE = 10;

export const teamAudit: CommandHandler<'team audit'> = async (
  context,
  { user, by, action, invite, ...period },
) => {
  const { core, actor, invocation } = context;
  const { team } = await chooseTeam(context, mayAdminister);
  const personIdOf = async (userId?: string): Promise<string | undefined> =>
    userId && (await requireColleague(context, userId)).personId;

  // A pasted link would put its token in the paging buttons.
  if (invite !== undefined && !INVITE_ID_PATTERN.test(invite.toLowerCase()))
    throw invalid('invite', 'That is not an invite’s id. Take it from the list of invites.');

  const page = await listAudit(core, actor, team.id, {
    ...readPeriod(period, core.clock.now()),
    action,
    personId: await personIdOf(user),
    actorId: await personIdOf(by),
    inviteId: invite,
    limit: ENTRIES_A_PAGE,
    cursor: invocation.cursor,
  });

  return titled(
    `${team.name}: audit trail`,
    card(
      'info',
      list(page.items.map((entry) => line`${moment(entry.at)} · ${placeOf(entry)} · ${entry.sentence}`)) ??
        text`Nothing on the audit trail matches that. Try fewer filters.`,
      pageButtons(forTeam(invocation, team.id), page),
    ),
  );
};
