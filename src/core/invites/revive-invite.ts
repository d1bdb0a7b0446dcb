import type { Change } from '../core.js';
import { findMember } from '../members/find-member.js';
import { atLeast, higherRole } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { type Authority, mayAdminister, requireRole } from '../teams/authority.js';
import type { DetailedInvite } from './find-invite.js';
import { isBarredFrom, requireInvitable, requireQuota } from './invite-checks.js';
import { roleNeededFor } from './invite-terms.js';

export async function requireRightToRenew(
  { tx, actor }: Change,
  authority: Authority,
  invite: DetailedInvite,
  deed: string,
): Promise<void> {
  const isOwnAsMember = invite.invitedById === actor.personId && !mayAdminister(authority);
  const floor = isOwnAsMember ? roleNeededFor(invite.team, invite).floor : higherRole('admin', invite.role);

  await requireRole(tx, authority, floor, deed);
}

/** Bringing an invite back must pass what making it anew would. */
export async function requireRevivable(
  change: Change,
  authority: Authority,
  invite: DetailedInvite,
): Promise<void> {
  const { tx } = change;
  const { team, invitedById, identity } = invite;

  const maker = invitedById ? await findMember(tx, team.id, invitedById) : null;
  const isDeactivated =
    maker && (await tx.account.findFirst({ where: { personId: maker.personId, isActive: false } }));
  if (invitedById && (isDeactivated || !atLeast(maker?.role, roleNeededFor(team, invite).floor))) {
    throw new Refusal(
      'invite_expired',
      'That invite has run out, and its maker could no longer make it. Make a new one.',
    );
  }

  if (identity?.presence === 'gone')
    throw new Refusal(
      'invite_expired',
      `${identity.person.name} is no longer in the workspace, so that invite stays dead.`,
    );

  if (invite.kind === 'personal') await requireInvitable(change, team, invite);
  if (identity && (await isBarredFrom(tx, invite, identity.personId))) {
    throw new Refusal(
      'invite_expired',
      `${identity.person.name} has left ${team.name} since that invite. Make a new one.`,
    );
  }
  await requireQuota(change, authority);
}
