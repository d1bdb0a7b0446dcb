import type { Invite } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { DAY, HOUR, later } from '../time.js';
import { type DetailedInvite, lockInvite } from './find-invite.js';
import { statusOf } from './invite-status.js';
import { issueToken } from './issue-token.js';

const NEARLY_USED_UP = 0.8;
const SHORTEST_REMINDED = 3 * DAY;
const SHORTEST_WARNED = HOUR;
const REMIND_ENDLESS_AFTER = 7 * DAY;
const BATCH = 100;

/** When a link's maker is warned of its expiry, or an invitee reminded. `null` for an invite too short-lived for that. */
export function noticeTime({ kind, expiresAt }: Pick<Invite, 'kind' | 'expiresAt'>, now: Date): Date | null {
  if (!expiresAt) return kind === 'link' ? null : later(now, REMIND_ENDLESS_AFTER);

  const lifetime = expiresAt.getTime() - now.getTime();
  if (kind === 'link')
    return lifetime < SHORTEST_WARNED ? null : later(expiresAt, -Math.min(DAY, lifetime / 4));

  return lifetime < SHORTEST_REMINDED ? null : later(expiresAt, -Math.min(2 * DAY, lifetime / 2));
}

/** Tells a link's maker, once for each cap. */
export async function warnIfNearlyUsedUp(change: Change, invite: DetailedInvite): Promise<void> {
  const { id: inviteId, team, uses, maxUses } = invite;
  if (maxUses === null || maxUses === 1 || invite.isCapWarned) return;
  if (uses < Math.min(Math.ceil(maxUses * NEARLY_USED_UP), maxUses - 1)) return;

  await change.tx.invite.update({ where: { id: inviteId }, data: { isCapWarned: true } });
  await notifyPeople(change, team.id, [invite.invitedById], {
    kind: 'link-nearly-used-up',
    teamName: team.name,
    inviteId,
    uses,
    maxUses,
  });
}

/** Sends the warnings and reminders that are due. Each is marked in the transaction that queues it, so it goes once. */
export async function sendDueInviteNotices(core: Core): Promise<number> {
  for (let count = 0; ; ) {
    const due = await core.store.read.invite.findMany({
      where: { noticeAt: { lte: core.clock.now() } },
      orderBy: { noticeAt: 'asc' },
      take: BATCH,
      select: { id: true },
    });
    if (due.length === 0) return count;

    count += due.length;
    await Promise.all(due.map(({ id }) => makeChange(core, USHER, (change) => sendNotice(change, id))));
  }
}

async function sendNotice(change: Change, id: string): Promise<void> {
  const { core, tx, now } = change;
  const { invite } = await lockInvite(change, { id });
  const { team, kind, noticeAt, expiresAt } = invite;
  if (!noticeAt || noticeAt > now) return;

  const isLive = statusOf(invite, now) === 'live';
  const isReminded =
    isLive && kind === 'personal' && invite.delivery === 'sent' && (invite.identity || core.canMail());
  await tx.invite.update({
    where: { id },
    data: { noticeAt: null, remindedAt: isReminded ? now : undefined },
  });

  if (isReminded) await issueToken(change, invite, { isReminder: true, isBulk: true });
  if (isLive && kind === 'link' && expiresAt) {
    await notifyPeople(change, team.id, [invite.invitedById], {
      kind: 'link-expiring',
      teamName: team.name,
      inviteId: id,
      expiresAt: expiresAt.getTime(),
    });
  }
}
