import type { EndReason, Team } from '../../store/store.js';
import { recordAudit } from '../audit/record-audit.js';
import type { Change } from '../core.js';
import { reviewAccess } from '../grants/review-access.js';
import { revokeLapsedInvites } from '../invites/revoke-lapsed-invites.js';
import type { NamedMember } from './find-member.js';

const ACTIONS = {
  left: 'member.left',
  gone: 'member.left',
  removed: 'member.removed',
  expired: 'member.expired',
} as const;

/**
 * The only way off a roster. The caller has locked `team`, whose counts this keeps current.
 * Gives how many of the person's invites ended with them.
 */
export async function endMembership(
  change: Change,
  team: Team,
  member: NamedMember,
  reason: EndReason,
  leakedInviteId?: string,
): Promise<number> {
  const { tx, now } = change;
  const { id, teamId, personId, role, joinedAt, invitedById, inviteId } = member;

  team.memberCount -= 1;
  team.departureCount += 1;
  const { memberCount, departureCount } = team;
  await tx.team.update({ where: { id: teamId }, data: { memberCount, departureCount } });

  await tx.member.delete({ where: { id } });
  await tx.formerMember.create({
    data: {
      id,
      teamId,
      personId,
      role,
      joinedAt,
      invitedById,
      inviteId,
      endedAt: now,
      reason,
      departure: departureCount,
    },
  });

  await reviewAccess(change, team, personId);

  await recordAudit(change, teamId, ACTIONS[reason], {
    subjectId: personId,
    inviteId: leakedInviteId,
    details: { role, reason },
  });
  return revokeLapsedInvites(change, team, member.person, null, leakedInviteId !== undefined);
}
