import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { Refusal } from '../refusal.js';
import { enrolIfDue } from '../teams/open-team.js';
import { later, MINUTE, SECOND } from '../time.js';
import { counted } from '../wording.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, INVITE_DETAILS } from './find-invite.js';
import { spendInviteRates } from './invite-checks.js';
import { noticeTime } from './invite-notices.js';
import { statusOf } from './invite-status.js';
import { deliveryFor, type IssuedInvite, issueToken } from './issue-token.js';
import { type ManagedInviteKey, openInvite } from './open-invite.js';
import { requireRevivable, requireRightToRenew } from './revive-invite.js';

const PAUSE_BETWEEN_RESENDS = MINUTE;

/** Gives a live or expired invite a new token and its whole lifetime again. The old token dies. */
export function resendInvite(core: Core, actor: Actor, key: ManagedInviteKey): Promise<IssuedInvite> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const { invite, authority: opened } = await openInvite(change, key, 'resend someone else’s invite');
    const authority = await enrolIfDue(change, opened);

    await requireRightToRenew(change, authority, invite, 'resend that invite');
    if (statusOf(invite, now) === 'expired') await requireRevivable(change, authority, invite);
    else await requireLive(tx, { invite, isReplaced: false }, now);

    requirePause(invite, now);
    await spendInviteRates(change, invite.identityId ?? invite.email);

    const lifetime =
      invite.expiresAt && invite.expiresAt.getTime() - (invite.resentAt ?? invite.createdAt).getTime();
    const expiresAt = lifetime === null ? null : later(now, lifetime);
    await tx.inviteToken.updateMany({ where: { inviteId: invite.id }, data: { isReplaced: true } });
    const resent = await tx.invite.update({
      where: { id: invite.id },
      data: {
        resentAt: now,
        expiresAt,
        noticeAt: invite.remindedAt ? null : noticeTime({ ...invite, expiresAt }, now),
        delivery: deliveryFor(core, invite),
      },
      include: INVITE_DETAILS,
    });

    await recordAudit(change, invite.teamId, 'invite.resent', { inviteId: invite.id });
    return issueToken(change, resent);
  });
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
