import { normaliseAddress } from '../core/address.js';
import { type DetailedInvite, type InviteKey, inviteKeyIn } from '../core/invites/find-invite.js';
import { type InviteQuery, listInvites } from '../core/invites/list-invites.js';
import { listMembers, listTeamIdsOf, type RosterEntry } from '../core/members/list-members.js';
import { type Contact, findColleague } from '../core/people/find-identity.js';
import { Refusal } from '../core/refusal.js';
import { mayAdminister, maySee } from '../core/teams/authority.js';
import { listTeamsHere, type TeamHere } from '../core/teams/list-teams.js';
import { chooseTeam } from './choose-team.js';
import type { CommandContext, Conversation } from './conversation.js';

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
  query: InviteQuery,
): Promise<Map<string, DetailedInvite>> {
  const newest = new Map<string, DetailedInvite>();

  for (const { team } of (await listTeamsHere(core, actor)).filter(maySee)) {
    const { items } = await listInvites(core, actor, team.id, { ...query, limit: 1 });
    if (items[0]) newest.set(team.id, items[0]);
  }
  return newest;
}

/** An invite by its id, its link, or the address that it was last sent to. */
export async function findNamedInvite(context: CommandContext, typed: string): Promise<InviteKey> {
  const email = normaliseAddress(typed);
  if (!email) return inviteKeyIn(typed);

  const newest = await newestInvitesTo(context, { email, status: 'all' });
  const { team } = await chooseTeam(context, (here) => newest.has(here.team.id));
  const invite = newest.get(team.id);
  if (invite) return { id: invite.id };

  throw new Refusal(
    'invite_not_found',
    `${email} has no invite to ${team.name} that you can see. Check the list of invites.`,
  );
}

/** The member with that address on the team meant, among those whose addresses the caller may see. */
export async function findMemberAt(context: CommandContext, email: string): Promise<RosterEntry | undefined> {
  const { core, actor } = context;
  const seats = new Map<string, RosterEntry>();

  for (const { team } of (await listTeamsHere(core, actor)).filter(mayAdminister)) {
    const [member] = (await listMembers(core, actor, team.id, { search: email })).items;
    if (member) seats.set(team.id, member);
  }
  if (seats.size === 0) return undefined;

  const pending = await newestInvitesTo(context, { email });
  const { team } = await chooseTeam(context, (here) => seats.has(here.team.id) || pending.has(here.team.id));
  return seats.get(team.id);
}
