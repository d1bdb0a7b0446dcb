import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { invalid } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enrolIfDue } from '../teams/open-team.js';
import { checkCount } from '../user-text.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, INVITE_DETAILS } from './find-invite.js';
import { noticeTime } from './invite-notices.js';
import { statusOf } from './invite-status.js';
import { checkExpiry, roleNeededFor } from './invite-terms.js';
import { type ManagedInviteKey, openInvite } from './open-invite.js';
import { requireRevivable, requireRightToRenew } from './revive-invite.js';

/** What to change; the rest stays. `null` is no limit. */
export interface Extension {
  maxUses?: number | null;
  expiresAt?: Date | null;
  /** For a button, which may be pressed late or twice: a limit that is already further stays. */
  isAtLeast?: boolean;
}

/** Changes an invite's cap or expiry and keeps its URL. One that has run out or expired comes back to life. */
export function extendInvite(
  core: Core,
  actor: Actor,
  key: ManagedInviteKey,
  wanted: Extension,
): Promise<DetailedInvite> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const { invite, authority: opened } = await openInvite(change, key, 'extend someone else’s invite');
    const authority = await enrolIfDue(change, opened);
    const maxUses = choose(invite.maxUses, wanted.maxUses, wanted.isAtLeast);
    const expiresAt = choose(invite.expiresAt, wanted.expiresAt, wanted.isAtLeast);

    await requireRightToRenew(change, authority, invite, 'extend that invite');
    const { floor, deed } = roleNeededFor(invite.team, { ...invite, maxUses, expiresAt });
    if ((maxUses === null && invite.maxUses !== null) || (expiresAt === null && invite.expiresAt !== null))
      await requireRole(tx, authority, floor, deed);

    const status = statusOf(invite, now);
    if (status === 'expired' || (status === 'used_up' && invite.kind === 'link'))
      await requireRevivable(change, authority, invite);
    else await requireLive(tx, { invite, isReplaced: false }, now);

    const isNewCap = maxUses !== invite.maxUses;
    const isNewExpiry = expiresAt?.getTime() !== invite.expiresAt?.getTime();
    if (isNewCap) checkCap(invite, maxUses);
    if (isNewExpiry && expiresAt) checkExpiry(expiresAt, now);
    if (!isNewCap && !isNewExpiry) return invite;

    await recordAudit(change, invite.teamId, 'invite.extended', {
      inviteId: invite.id,
      details: { maxUses, expiresAt },
    });
    return tx.invite.update({
      where: { id: invite.id },
      data: {
        maxUses,
        expiresAt,
        ...(isNewCap && { isCapWarned: false }),
        ...(isNewExpiry && !invite.remindedAt && { noticeAt: noticeTime({ ...invite, expiresAt }, now) }),
      },
      include: INVITE_DETAILS,
    });
  });
}

function choose<Limit extends number | Date>(
  current: Limit | null,
  wanted: Limit | null | undefined,
  isAtLeast = false,
): Limit | null {
  if (wanted === undefined) return current;

  return isAtLeast && wanted !== null && (current === null || current >= wanted) ? current : wanted;
}

function checkCap({ kind, uses }: DetailedInvite, maxUses: number | null): void {
  if (kind === 'personal')
    throw invalid('max_uses', 'A personal invite has one use. Only its expiry can change.');
  if (maxUses !== null) checkCount('max_uses', 'The number of uses', maxUses, Math.max(1, uses));
}
