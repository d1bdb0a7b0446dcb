import { setTimeout } from 'node:timers/promises';
import type { InviteDelivery } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { isFollowed } from '../imports/follow-import.js';
import { publishTeamEvent } from '../live/events.js';
import { notifyPeople } from '../outbox/notify.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type DetailedInvite, findInvite, inviteeName } from './find-invite.js';
import { statusOf } from './invite-status.js';

const MAX_WAIT_MS = 30_000;
const POLL_MS = 50;

/** The invite behind a token that waits to be sent, unless it has died or been resent meanwhile. */
export async function findDeliverable(core: Core, token: string): Promise<DetailedInvite | null> {
  const found = await orRefusal(findInvite(core.store.read, { token }));
  if (found instanceof Refusal || found.isReplaced) return null;

  return statusOf(found.invite, core.clock.now()) === 'live' ? found.invite : null;
}

export function markDelivered(core: Core, inviteId: string): Promise<void> {
  return makeChange(core, USHER, (change) => setDelivery(change, inviteId, 'sent'));
}

/** An attempt has failed, and another will follow. */
export function markDelayed(core: Core, inviteId: string): Promise<void> {
  return makeChange(core, USHER, (change) => setDelivery(change, inviteId, 'failed'));
}

async function setDelivery(change: Change, inviteId: string, delivery: InviteDelivery): Promise<void> {
  const { rows } = change.tx;
  const invite = await rows.find('Invite', { id: inviteId });
  if (!invite) return;

  await rows.update('Invite', { id: inviteId }, { delivery });
  publishTeamEvent(change, invite.teamId, 'invite.delivery_changed', { inviteId });
}

/** Waits for the first attempt to deliver an invite, which some process's jobs make. */
export async function awaitDelivery(core: Core, inviteId: string): Promise<DetailedInvite> {
  for (let waited = 0; waited < MAX_WAIT_MS; waited += POLL_MS) {
    const { invite } = await findInvite(core.store.read, { id: inviteId });

    if (invite.delivery === 'failed') {
      throw new Refusal(
        'email_send_failed',
        `The invite ${inviteId} was made, but could not be sent. Check the address and the mail server, then resend it.`,
        { inviteId },
      );
    }
    if (invite.delivery !== 'pending' || statusOf(invite, core.clock.now()) !== 'live') return invite;

    await setTimeout(POLL_MS);
  }
  throw new Refusal(
    'timed_out',
    `The invite ${inviteId} was made, and has yet to be sent. Look at it again later.`,
    { inviteId },
  );
}

/** The invite stays live, and its maker hears why it did not arrive. */
export function markUndelivered(core: Core, inviteId: string, reason: string): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const found = await orRefusal(findInvite(change.tx, { id: inviteId }));
    if (found instanceof Refusal) return;

    const { invite } = found;
    await setDelivery(change, inviteId, 'failed');
    if (await isFollowed(change.tx, invite.importId)) return;

    await notifyPeople(change, invite.teamId, [invite.invitedById], {
      kind: 'invite-undelivered',
      teamName: invite.team.name,
      inviteId,
      inviteeName: inviteeName(invite) ?? 'Someone',
      reason,
    });
  });
}
