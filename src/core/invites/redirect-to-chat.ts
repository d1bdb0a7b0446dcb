import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { orRefusal, Refusal } from '../refusal.js';
import { INVITE_DETAILS, lockInvite } from './find-invite.js';
import { requireInvitable } from './invite-checks.js';
import { statusOf } from './invite-status.js';
import { knowInvitee, type Sighting } from './invitee.js';
import { issueToken } from './issue-token.js';
import { markRevoked } from './revoke-invite.js';

/** An address turns out, just before its mail would go, to be a chat user's. The invite becomes theirs. */
export function redirectToChat(core: Core, inviteId: string, inChat: Sighting['inChat']): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const { tx, now } = change;
    const { invite } = await lockInvite(change, { id: inviteId });
    const { team, email } = invite;
    if (!email || invite.identityId || statusOf(invite, now) !== 'live') return;

    const invitee = await orRefusal(
      knowInvitee(change, { named: email, inChat }).then(async (known) => {
        await requireInvitable(change, team, known, inviteId);
        return known;
      }),
    );
    if (invitee instanceof Refusal) {
      await markRevoked(change, invite, 'not_invitable');
      await notifyPeople(change, team.id, [invite.invitedById], {
        kind: 'invite-withdrawn',
        teamName: team.name,
        inviteeName: email,
        why: invitee.message,
      });
      return;
    }

    await tx.inviteToken.deleteMany({ where: { inviteId } });
    const data = { identityId: invitee.identity?.id };
    await issueToken(
      change,
      await tx.invite.update({ where: { id: inviteId }, data, include: INVITE_DETAILS }),
      { isBulk: invite.importId !== null },
    );
  });
}
