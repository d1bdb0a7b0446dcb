import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { checkExpiry } from '../invites/invite-terms.js';
import { notifyPeople } from '../outbox/notify.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam } from '../teams/open-team.js';
import { later, SECOND } from '../time.js';
import { type NamedMember, requireAnotherOwner, requireMember } from './find-member.js';
import { checkMembershipSeconds, termUntil } from './membership-term.js';

export type NewTerm =
  /** `null` is no end. `isAtLeast` is for a button that two admins may press: an end already later stays. */
  | { endsAt: Date | null; isAtLeast?: boolean }
  /** Added to the present end, or counted from now if there is none. */
  | { seconds: number };

/** Moves, sets or lifts the end of a membership. */
export function extendMembership(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
  term: NewTerm,
): Promise<{ team: Team; member: NamedMember }> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const authority = await enterTeam(change, teamId);
    const { team } = authority;

    await requireRole(tx, authority, 'admin', 'extend a membership');
    const member = await requireMember(tx, team, personId);
    if (member.role === 'owner') await requireRole(tx, authority, 'owner', 'change an owner’s membership');
    if (personId === actor.personId) await requireRole(tx, authority, 'owner', 'extend their own membership');

    const endsAt =
      'seconds' in term
        ? later(member.endsAt ?? now, checkMembershipSeconds(term.seconds, 'extend_seconds') * SECOND)
        : term.endsAt;
    const isFarEnough = 'isAtLeast' in term && endsAt && (!member.endsAt || member.endsAt >= endsAt);
    if (isFarEnough || endsAt?.getTime() === member.endsAt?.getTime()) return { team, member };

    if (endsAt) checkExpiry(endsAt, now, 'ends_at');
    if (endsAt) await requireAnotherOwner(tx, team, member);

    const data = await termUntil(change, team, endsAt);
    await tx.member.update({ where: { id: member.id }, data });
    await recordAudit(change, teamId, 'member.extended', { subjectId: personId, details: { endsAt } });
    await notifyPeople(change, teamId, [personId], {
      kind: 'membership-extended',
      teamName: team.name,
      endsAt: endsAt?.getTime() ?? null,
    });
    return { team, member: { ...member, ...data } };
  });
}
