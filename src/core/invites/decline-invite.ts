import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, type InviteKey, inviteeName, lockInvite } from './find-invite.js';
import { findRedeemer } from './redeemer.js';

/** Ends a personal invite and tells the inviter. Declining a link changes nothing: others hold it too. */
export function declineInvite(core: Core, actor: Actor, key: InviteKey): Promise<DetailedInvite> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const found = await lockInvite(change, key);
    const { invite } = found;

    const isHeldLink = invite.kind === 'link' && 'token' in key;
    // Saying no must not take an account.
    const isHeldByVisitor = !invite.identity && !actor.personId && 'token' in key;
    const personId =
      isHeldLink || isHeldByVisitor ? null : (await findRedeemer(tx, actor, key, invite)).personId;
    await requireLive(tx, found, now);
    if (isHeldLink) return invite;

    await tx.invite.update({ where: { id: invite.id }, data: { declinedAt: now } });
    await recordAudit({ ...change, actor: { ...actor, personId } }, invite.teamId, 'invite.declined', {
      inviteId: invite.id,
      subjectId: personId,
    });
    await notifyPeople(change, invite.teamId, [invite.invitedById], {
      kind: 'invite-declined',
      teamName: invite.team.name,
      inviteeName: inviteeName(invite) ?? 'Someone',
    });
    return invite;
  });
}
