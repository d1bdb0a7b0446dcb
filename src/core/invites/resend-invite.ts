import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { findMember } from '../members/find-member.js';
import { atLeast, higherRole } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { type Authority, mayAdminister, requireRole } from '../teams/authority.js';
import { enrolIfDue } from '../teams/open-team.js';
import { later, MINUTE, SECOND } from '../time.js';
import { counted } from '../wording.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, INVITE_DETAILS } from './find-invite.js';
import { isBarredFrom, requireInvitable, requireQuota, spendInviteRates } from './invite-checks.js';
import { statusOf } from './invite-status.js';
import { roleNeededFor } from './invite-terms.js';
import { deliveryFor, type IssuedInvite, issueToken } from './issue-token.js';
import { type ManagedInviteKey, openInvite } from './open-invite.js';

const PAUSE_BETWEEN_RESENDS = MINUTE;

/** Gives a live or expired invite a new token and its whole lifetime again. The old token dies. */
export function resendInvite(core: Core, actor: Actor, key: ManagedInviteKey): Promise<IssuedInvite> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const { invite, authority: opened } = await openInvite(change, key, 'resend someone else’s invite');
    const authority = await enrolIfDue(change, opened);

    await requireRightToResend(change, authority, invite);
    if (statusOf(invite, now) === 'expired') await requireRevivable(change, authority, invite);
    else await requireLive(tx, { invite, isReplaced: false }, now);

    requirePause(invite, now);
    await spendInviteRates(change, invite.identityId ?? invite.email);

    const lifetime =
      invite.expiresAt && invite.expiresAt.getTime() - (invite.resentAt ?? invite.createdAt).getTime();
    await tx.inviteToken.updateMany({ where: { inviteId: invite.id }, data: { isReplaced: true } });
    const resent = await tx.invite.update({
      where: { id: invite.id },
      data: {
        resentAt: now,
        expiresAt: lifetime === null ? null : later(now, lifetime),
        delivery: deliveryFor(core, invite),
      },
      include: INVITE_DETAILS,
    });

    await recordAudit(change, invite.teamId, 'invite.resent', { inviteId: invite.id });
    return issueToken(change, resent);
  });
}

async function requireRightToResend(
  { tx, actor }: Change,
  authority: Authority,
  invite: DetailedInvite,
): Promise<void> {
  const isOwnAsMember = invite.invitedById === actor.personId && !mayAdminister(authority);
  const floor = isOwnAsMember ? roleNeededFor(invite.team, invite).floor : higherRole('admin', invite.role);

  await requireRole(tx, authority, floor, 'resend that invite');
}

/** Bringing an invite back must pass what making it anew would. */
async function requireRevivable(change: Change, authority: Authority, invite: DetailedInvite): Promise<void> {
  const { tx } = change;
  const { team, invitedById, identity } = invite;

  const maker = invitedById ? await findMember(tx, team.id, invitedById) : null;
  const isDeactivated =
    maker && (await tx.account.findFirst({ where: { personId: maker.personId, isActive: false } }));
  if (invitedById && (isDeactivated || !atLeast(maker?.role, roleNeededFor(team, invite).floor))) {
    throw new Refusal(
      'invite_expired',
      'That invite has expired, and its maker could no longer make it. Make a new one.',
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

function requirePause({ resentAt }: DetailedInvite, now: Date): void {
  const wait = resentAt ? later(resentAt, PAUSE_BETWEEN_RESENDS).getTime() - now.getTime() : 0;
  if (wait <= 0) return;

  const retryAfterSeconds = Math.ceil(wait / SECOND);
  throw new Refusal(
    'rate_limited',
    `That invite was just resent. Try again in ${counted(retryAfterSeconds, 'second')}.`,
    {
      retryAfterSeconds,
    },
  );
}
