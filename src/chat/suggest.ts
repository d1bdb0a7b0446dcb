import { inviteeName } from '../core/invites/find-invite.js';
import { listInvites } from '../core/invites/list-invites.js';
import { MAX_PAGE_SIZE } from '../core/limits.js';
import { maySee } from '../core/teams/authority.js';
import { listTeamsHere, type TeamHere } from '../core/teams/list-teams.js';
import { foldForSearch } from '../core/user-text.js';
import { type CommandName, commandSpec } from './command-table.js';
import type { Conversation } from './conversation.js';
import type { Suggestion } from './platform.js';

const MAX_SUGGESTIONS = 25;

/** Values for an option, among what the caller may see. */
export async function suggest(
  conversation: Conversation,
  command: CommandName,
  option: string,
  typed: string,
): Promise<Suggestion[]> {
  const kind = commandSpec(command).options[option]?.suggests;
  if (!kind) return [];

  const teams = (await listTeamsHere(conversation.core, conversation.actor)).filter(maySee);
  const candidates =
    kind === 'teams'
      ? teams.map(({ team }) => ({ label: team.name, value: team.slug }))
      : await liveInvites(conversation, teams);

  const wanted = foldForSearch(typed);
  return candidates
    .filter(({ label, value }) => foldForSearch(`${label} ${value}`).includes(wanted))
    .slice(0, MAX_SUGGESTIONS);
}

async function liveInvites({ core, actor }: Conversation, teams: TeamHere[]): Promise<Suggestion[]> {
  const pages = await Promise.all(
    teams
      .slice(0, MAX_SUGGESTIONS)
      .map(({ team }) => listInvites(core, actor, team.id, { limit: MAX_PAGE_SIZE })),
  );

  return pages
    .flatMap(({ items }) => items)
    .map((invite) => ({
      label: `${invite.id}: ${inviteeName(invite) ?? 'link'}, ${invite.team.name}`,
      value: invite.id,
    }));
}
