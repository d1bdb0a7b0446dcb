import type { Change } from '../core.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type Authority, mayPolice, needsRole } from '../teams/authority.js';
import { openTeam } from '../teams/open-team.js';
import { type DetailedInvite, type InviteKey, inviteNotFound, lockInvite } from './find-invite.js';

/** An invite to revoke or resend. With `teamId`, an invite of any other team is not found. */
export type ManagedInviteKey = InviteKey & { teamId?: string };

/** Locks an invite that the actor made, or may police. `deed` completes "Only an admin can …". */
export async function openInvite(
  change: Change,
  key: ManagedInviteKey,
  deed: string,
): Promise<{ invite: DetailedInvite; authority: Authority }> {
  const { invite } = await lockInvite(change, key);
  if (key.teamId !== undefined && key.teamId !== invite.teamId) throw inviteNotFound();

  const authority = await orRefusal(openTeam(change, invite.teamId));
  if (authority instanceof Refusal) throw authority.code === 'not_found' ? inviteNotFound() : authority;

  if (!mayPolice(authority) && invite.invitedById !== change.actor.personId) {
    throw await needsRole(change.tx, invite.team, 'admin', deed);
  }
  return { invite, authority };
}
