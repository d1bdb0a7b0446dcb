import type { Reader, Team, TeamWorkspace } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { addressesOf } from '../people/addresses.js';
import { findPresence } from '../people/find-identity.js';
import { Refusal } from '../refusal.js';
import { isInWorkspace } from '../teams/open-team.js';
import { type DetailedInvite, type InviteKey, inviteNotFound } from './find-invite.js';

export interface Redeemer {
  personId: string;
  /** The team's workspace that they come from. `null` for an outsider. */
  workspaceId: string | null;
}

/** The person whom an invite would let in, given who is asking and what they hold. */
export async function findRedeemer(
  db: Reader,
  actor: Actor,
  key: InviteKey,
  invite: DetailedInvite,
): Promise<Redeemer> {
  const holdsToken = 'token' in key;
  const { team } = invite;

  if (invite.identity) {
    // The token went to the invitee's DM, so it speaks for them. Its holder never joins in their place.
    const { personId, workspaceId } = invite.identity;
    if (actor.personId === personId || (holdsToken && !actor.personId)) return { personId, workspaceId };

    throw new Refusal('wrong_recipient', 'That invite is for someone else. Ask for one of your own.');
  }

  if (invite.kind === 'personal') return findAddressee(db, actor, holdsToken, invite);
  if (!holdsToken) throw inviteNotFound();

  return findLinkHolder(db, actor, team);
}

/** A user of one of the team's workspaces, or anyone signed in where it has none or allows outsiders. */
export async function findLinkHolder(db: Reader, { personId, chat }: Actor, team: Team): Promise<Redeemer> {
  if (personId && chat && (await isInWorkspace(db, team, chat.workspace.id)))
    return { personId, workspaceId: chat.workspace.id };

  if (personId && !chat) {
    if (!team.homeWorkspaceId) return { personId, workspaceId: null };

    const presence = await findPresence(db, team.id, personId);
    if (presence) return { personId, workspaceId: presence.workspaceId };
    if ((await listOpenPlaces(db, team.id)).length > 0) return { personId, workspaceId: null };
  }

  throw notForOutsiders(team.name);
}

/** The token and an account with the address, or else proof of the address alone. */
async function findAddressee(
  db: Reader,
  { personId }: Actor,
  holdsToken: boolean,
  { teamId, email }: DetailedInvite,
): Promise<Redeemer> {
  if (!personId)
    throw new Refusal('unauthenticated', 'Accepting that invite takes an account. Sign in, or make one.');

  const { proven, account } = await addressesOf(db, personId);
  if (email && (proven.includes(email) || (holdsToken && account === email)))
    return { personId, workspaceId: (await findPresence(db, teamId, personId))?.workspaceId ?? null };

  if (!holdsToken) throw inviteNotFound();
  throw new Refusal(
    'wrong_recipient',
    'That invite is for another address. Use the one that it was sent to.',
  );
}

export function notForOutsiders(teamName: string): Refusal {
  return new Refusal(
    'wrong_recipient',
    `That link is for people in the workspace of ${teamName}. Use it from there.`,
  );
}

/** The team's workspaces that let outsiders in. */
export function listOpenPlaces(db: Reader, teamId: string): Promise<TeamWorkspace[]> {
  return db.teamWorkspace.findMany({ where: { teamId, allowOutsiders: true } });
}

/** For someone who has joined from none of the team's workspaces: where to join one that Usher cannot bring them into. */
export async function findJoinUrl(
  db: Reader,
  team: Team,
  workspaceId: string | null,
): Promise<string | undefined> {
  if (!team.homeWorkspaceId || workspaceId) return undefined;

  return (await listOpenPlaces(db, team.id)).find(({ joinUrl }) => joinUrl)?.joinUrl ?? undefined;
}
