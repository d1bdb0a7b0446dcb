import { countLeftovers } from '../../core/grants/access-state.js';
import { listMembers, type RosterEntry } from '../../core/members/list-members.js';
import { invalid } from '../../core/refusal.js';
import { mayAdminister, mayPolice, maySee } from '../../core/teams/authority.js';
import { createDefaultTeam } from '../../core/teams/list-teams.js';
import { DEFAULT_TEAM } from '../../core/teams/open-team.js';
import { counted } from '../../core/wording.js';
import { action, pageButtons } from '../actions.js';
import {
  type Block,
  buttons,
  card,
  code,
  day,
  type Line,
  line,
  list,
  strong,
  text,
  titled,
} from '../cards.js';
import { chooseTeamOrDefault } from '../choose-team.js';
import { commandName } from '../command-names.js';
import type { CommandHandler } from '../conversation.js';
import { MAIN_COMMANDS } from '../table/main-commands.js';
import { forTeam, invitesCard, requestsCard, treeCard } from './member-lists.js';

const MEMBERS_A_PAGE = 10;
const MAX_REMOVE_BUTTONS = 3;

export const members: CommandHandler<'members'> = async (
  context,
  { search, role, invite: inviteId, show = 'members' },
) => {
  const { core, actor, invocation } = context;
  if (show !== 'members' && (search !== undefined || role !== undefined)) {
    throw invalid('show', `search: and role: narrow the roster. Leave them out with show:${show}.`);
  }

  const chosen = await chooseTeamOrDefault(context, maySee);
  const teamId = chosen === DEFAULT_TEAM ? await createDefaultTeam(core, actor) : chosen;
  if (show === 'invites') return invitesCard(context, teamId);
  if (show === 'requests') return requestsCard(context, teamId);
  if (show === 'tree') return treeCard(context, teamId, inviteId);

  const page = await listMembers(core, actor, teamId, {
    search,
    role,
    inviteId,
    limit: MEMBERS_A_PAGE,
    cursor: invocation.cursor,
  });
  const { team } = page.authority;
  const seats = team.seatLimit === null ? '' : ` of ${counted(team.seatLimit, 'seat')}`;
  const leftovers = await countLeftovers(core, page.authority);

  // The way to remove someone who cannot be mentioned here, being in another workspace or in none.
  const isNarrow = search !== undefined && page.items.length <= MAX_REMOVE_BUTTONS;
  const removable = isNarrow && mayPolice(page.authority) ? page.items : [];

  return titled(
    `${team.name}: ${counted(team.memberCount, 'member')}${seats}`,
    card(
      'info',
      list(page.items.map(memberLine)) ?? nobodyMatches(search),
      team.requestCount > 0 &&
        mayAdminister(page.authority) &&
        text`${counted(team.requestCount, 'person is', 'people are')} waiting to join. See ${code(`${commandName(actor.chat.workspace, 'members')} show:requests`)}.`,
      leftovers > 0 &&
        text`Usher could not take access back from ${counted(leftovers, 'person', 'people')}. See ${code(commandName(actor.chat.workspace, 'team grant'))}.`,
      buttons(
        ...removable.map(({ person }) => ({
          label: `Remove ${person.name}`,
          action: action('ask-remove', teamId, person.id),
        })),
      ),
      pageButtons(forTeam(invocation, teamId), page),
    ),
  );
};

function nobodyMatches(search = ''): Block {
  const meant = MAIN_COMMANDS.members.options.show.choices.find((name) => name === search.toLowerCase());
  const cure = meant ? line`For that list, type ${code(`show:${meant}`)}.` : 'Try fewer filters.';

  return text`Nobody on the roster matches that. ${cure}`;
}

function memberLine({ person, role, joinedAt, endsAt, invitedBy, access }: RosterEntry): Line {
  return line`${strong(person.name)} · ${role} · since ${day(joinedAt)}${endsAt && line` until ${day(endsAt)}`}${invitedBy && ` · invited by ${invitedBy.name}`}${access !== 'ok' && line` · ${strong(`access ${access}`)}`}`;
}
