import type { Person, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { atLeast, type Role } from '../members/roles.js';
import { notifyAdmins } from '../outbox/notify.js';
import { live } from './invite-status.js';
import { roleNeededFor } from './invite-terms.js';
import { markRevoked } from './revoke-invite.js';

/** Revokes the live invites that their maker could not make with `role`, and tells the admins. Gives how many. */
export async function revokeLapsedInvites(
  change: Change,
  team: Team,
  maker: Person,
  role: Role | null,
  isQuiet = false,
): Promise<number> {
  const { tx, now } = change;
  // A denial would give such an invite a use back, and so its life.
  const holdingRequests =
    team.requestCount > 0 ? [{ requests: { some: { status: 'pending' } } } as const] : [];
  const theirs = await tx.invite.findMany({
    where: { teamId: team.id, invitedById: maker.id, OR: [live(tx, now), ...holdingRequests] },
  });
  const lapsed = theirs.filter((invite) => !atLeast(role, roleNeededFor(team, invite).floor));
  if (lapsed.length === 0) return 0;

  for (const invite of lapsed) await markRevoked(change, invite, 'maker_lost_right');
  if (isQuiet) return lapsed.length;

  await notifyAdmins(change, team.id, {
    kind: 'invites-lapsed',
    teamName: team.name,
    makerName: maker.name,
    count: lapsed.length,
  });
  return lapsed.length;
}
