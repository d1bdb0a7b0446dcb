import { countLeftovers } from '../../core/grants/access-state.js';
import { listInvites } from '../../core/invites/list-invites.js';
import { listMembers, type RosterEntry } from '../../core/members/list-members.js';
import { invalid } from '../../core/refusal.js';
import { mayPolice, maySee } from '../../core/teams/authority.js';
import { createDefaultTeam } from '../../core/teams/list-teams.js';
import { DEFAULT_TEAM } from '../../core/teams/open-team.js';
import { counted } from '../../core/wording.js';
import { action, pageButtons } from '../actions.js';
import {
  buttons,
  type Card,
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
import type { CommandContext, CommandHandler, Invocation } from '../conversation.js';
import { inviteLine } from '../wording/invite-cards.js';

const MEMBERS_A_PAGE = 10;
const INVITES_A_PAGE = 5;
const MAX_REMOVE_BUTTONS = 3;

export const members: CommandHandler<'members'> = async (context, { search, role, show = 'members' }) => {
  const { core, actor, invocation } = context;
  if (show !== 'members' && (search !== undefined || role !== undefined)) {
    throw invalid('show', `search: and role: narrow the roster. Leave them out with show:${show}.`);
  }

  const chosen = await chooseTeamOrDefault(context, maySee);
  const teamId = chosen === DEFAULT_TEAM ? await createDefaultTeam(core, actor) : chosen;
  if (show === 'invites') return invitesCard(context, teamId);

  const page = await listMembers(core, actor, teamId, {
    search,
    role,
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
      list(page.items.map(memberLine)) ?? text`Nobody on the roster matches that. Try fewer filters.`,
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

/** The live invites that the caller may revoke, each with its buttons. */
export async function invitesCard(
  { core, actor, invocation }: CommandContext,
  teamId: string,
): Promise<Card> {
  const page = await listInvites(core, actor, teamId, { limit: INVITES_A_PAGE, cursor: invocation.cursor });

  const rows = page.items.flatMap((invite) => [
    text`${inviteLine(invite)}`,
    buttons(
      { label: `Revoke ${invite.id}`, action: action('revoke', invite.id), style: 'danger' },
      { label: `Resend ${invite.id}`, action: action('resend', invite.id) },
    ),
  ]);

  return titled(
    `${page.authority.team.name}: ${mayPolice(page.authority) ? 'live invites' : 'your live invites'}`,
    card(
      'info',
      rows.length === 0 && text`There are none.`,
      ...rows,
      pageButtons(forTeam(invocation, teamId), page),
    ),
  );
}

function memberLine({ person, role, joinedAt, invitedBy, access }: RosterEntry): Line {
  return line`${strong(person.name)} · ${role} · since ${day(joinedAt)}${invitedBy && ` · invited by ${invitedBy.name}`}${access !== 'ok' && line` · ${strong(`access ${access}`)}`}`;
}

function forTeam(invocation: Invocation, teamId: string): Invocation {
  return { ...invocation, options: { ...invocation.options, team: teamId } };
}
