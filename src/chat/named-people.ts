import type { DetailedInvite } from '../core/invites/find-invite.js';
import { listInvites } from '../core/invites/list-invites.js';
import { listTeamIdsOf } from '../core/members/list-members.js';
import { type Contact, findColleague } from '../core/people/find-identity.js';
import { Refusal } from '../core/refusal.js';
import { maySee } from '../core/teams/authority.js';
import { listTeamsHere, type TeamHere } from '../core/teams/list-teams.js';
import type { Conversation } from './conversation.js';

export interface Colleague extends Contact {
  isOn(team: TeamHere): boolean;
}

/** A mentioned user, from Usher's own records: removing someone must work while their platform will not describe them. */
export async function requireColleague({ core, actor }: Conversation, userId: string): Promise<Colleague> {
  const contact = await findColleague(core, actor, userId);
  if (!contact)
    throw new Refusal(
      'not_found',
      'That person is not on any team here, and has no invite. Check the roster.',
    );

  const teamIds = await listTeamIdsOf(core, contact.personId);
  return { ...contact, isOn: ({ team }) => teamIds.includes(team.id) };
}

/** For each team here, the newest of a person's invites that the caller may see. */
export async function newestInvitesTo(
  { core, actor }: Conversation,
  personId: string,
  status: 'live' | 'all',
): Promise<Map<string, DetailedInvite>> {
  const newest = new Map<string, DetailedInvite>();

  for (const { team } of (await listTeamsHere(core, actor)).filter(maySee)) {
    const { items } = await listInvites(core, actor, team.id, { inviteeId: personId, status, limit: 1 });
    if (items[0]) newest.set(team.id, items[0]);
  }
  return newest;
}
