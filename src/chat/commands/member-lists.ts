import { listInvites } from '../../core/invites/list-invites.js';
import { listTree, type TreeEntry } from '../../core/members/invite-tree.js';
import { listRequests } from '../../core/requests/list-requests.js';
import { mayPolice } from '../../core/teams/authority.js';
import { action, pageButtons } from '../actions.js';
import { buttons, type Card, card, code, day, type Line, line, strong, text, titled } from '../cards.js';
import type { CommandContext, Invocation } from '../conversation.js';
import { inviteLine } from '../wording/invite-cards.js';
import { verdictButtons } from '../wording/request-cards.js';

const ROWS_WITH_BUTTONS = 5;
const BRANCHES_A_PAGE = 20;
const MAX_DRAWN_DEPTH = 8;

export function forTeam(invocation: Invocation, teamId: string): Invocation {
  return { ...invocation, options: { ...invocation.options, team: teamId } };
}

/** The live invites that the caller may revoke, each with its buttons. */
export async function invitesCard(
  { core, actor, invocation }: CommandContext,
  teamId: string,
): Promise<Card> {
  const page = await listInvites(core, actor, teamId, {
    limit: ROWS_WITH_BUTTONS,
    cursor: invocation.cursor,
  });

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

export async function requestsCard(
  { core, actor, invocation }: CommandContext,
  teamId: string,
): Promise<Card> {
  const page = await listRequests(core, actor, teamId, {
    limit: ROWS_WITH_BUTTONS,
    cursor: invocation.cursor,
  });

  const rows = page.items.flatMap(({ id, person, invite, message, createdAt }) => [
    text`${strong(person.name)} · asked ${day(createdAt)}${invite && line` · as ${invite.role}, by ${code(invite.id)}`}${message && ` · “${message}”`}`,
    verdictButtons(id, ` ${person.name}`),
  ]);

  return titled(
    `${page.authority.team.name}: requests to join`,
    card(
      'info',
      rows.length === 0 && text`There are none.`,
      ...rows,
      pageButtons(forTeam(invocation, teamId), page),
    ),
  );
}

export async function treeCard(
  { core, actor, invocation }: CommandContext,
  teamId: string,
  inviteId?: string,
): Promise<Card> {
  const page = await listTree(core, actor, teamId, {
    inviteId,
    limit: BRANCHES_A_PAGE,
    cursor: invocation.cursor,
  });

  return titled(
    `${page.authority.team.name}: who let whom in`,
    card(
      'info',
      page.items.length === 0 && text`Nobody on the roster came through that invite.`,
      ...page.items.map((entry) => text`${branchLine(entry)}`),
      pageButtons(forTeam(invocation, teamId), page),
    ),
  );
}

/** Drawn with lines, since chat drops leading spaces. */
function branchLine({ name, role, depth, isMember, inviteId }: TreeEntry): Line {
  const stem = depth === 0 ? '' : `${'│ '.repeat(Math.min(depth, MAX_DRAWN_DEPTH) - 1)}└ `;
  return line`${stem}${strong(name)} · ${isMember ? role : 'no longer a member'}${inviteId && line` · ${code(inviteId)}`}`;
}
