import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type DetailedInvite, findInvite, inviteeName } from './find-invite.js';
import { statusOf } from './invite-status.js';

/** The invite behind a token that waits to be sent, unless it has died or been resent meanwhile. */
export async function findDeliverable(core: Core, token: string): Promise<DetailedInvite | null> {
  const found = await orRefusal(findInvite(core.store.read, { token }));
  if (found instanceof Refusal || found.isReplaced) return null;

  return statusOf(found.invite, core.clock.now()) === 'live' ? found.invite : null;
}

export async function markDelivered(core: Core, inviteId: string): Promise<void> {
  await core.store.write((tx) =>
    tx.invite.updateMany({ where: { id: inviteId }, data: { delivery: 'sent' } }),
  );
}

/** The invite stays live, and its maker hears why it did not arrive. */
export function markUndelivered(core: Core, inviteId: string, reason: string): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const found = await orRefusal(findInvite(change.tx, { id: inviteId }));
    if (found instanceof Refusal) return;

    const { invite } = found;
    await change.tx.invite.update({ where: { id: inviteId }, data: { delivery: 'failed' } });
    await notifyPeople(change, invite.teamId, [invite.invitedById], {
      kind: 'invite-undelivered',
      teamName: invite.team.name,
      inviteId,
      inviteeName: inviteeName(invite) ?? 'Someone',
      reason,
    });
  });
}
