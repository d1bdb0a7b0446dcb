import type { Invite } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { withdrawRequests } from '../requests/file-request.js';
import { lockTeam } from '../teams/open-team.js';
import type { DetailedInvite } from './find-invite.js';
import { type InviteStatus, statusOf } from './invite-status.js';
import { type ManagedInviteKey, openInvite } from './open-invite.js';

export interface Revocation {
  invite: DetailedInvite;
  previousStatus: InviteStatus;
}

/** Kills an invite for good. Those who have already joined through it stay. */
export function revokeInvite(core: Core, actor: Actor, key: ManagedInviteKey): Promise<Revocation> {
  return makeChange(core, actor, async (change) => {
    const { invite } = await openInvite(change, key, 'revoke someone else’s invite');
    const previousStatus = statusOf(invite, change.now);

    // A dead invite is revoked too if it could be brought back to life. An answered one keeps its answer.
    const isAnswered =
      previousStatus === 'declined' ||
      (previousStatus === 'used_up' && invite.kind === 'personal' && !(await isHeld(change, invite)));
    if (previousStatus !== 'revoked' && !isAnswered) await markRevoked(change, invite);

    // The requests that it ended have given their uses back.
    const { uses } = await change.tx.rows.get('Invite', { id: invite.id });
    return { invite: { ...invite, uses }, previousStatus };
  });
}

/** Why Usher revoked an invite by itself. */
export type RevocationReason = 'maker_lost_right' | 'invitee_gone' | 'not_invitable' | 'import_interrupted';

export async function markRevoked(change: Change, invite: Invite, reason?: RevocationReason): Promise<void> {
  await change.tx.invite.update({ where: { id: invite.id }, data: { revokedAt: change.now } });
  await recordAudit(change, invite.teamId, 'invite.revoked', { inviteId: invite.id, details: { reason } });
  if (!invite.requiresApproval) return;

  const team = await lockTeam(change, invite.teamId);
  const applicantIds = await withdrawRequests(change, team, { inviteId: invite.id });
  await notifyPeople(change, team.id, applicantIds, { kind: 'request-denied', teamName: team.name });
}

async function isHeld({ tx }: Change, { id: inviteId }: Invite): Promise<boolean> {
  return (await tx.joinRequest.count({ where: { inviteId, status: 'pending' } })) > 0;
}
