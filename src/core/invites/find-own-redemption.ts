import type { Core } from '../core.js';
import { findMember } from '../members/find-member.js';
import { findInvite } from './find-invite.js';
import type { Redemption } from './redeem-invite.js';

/** Where someone stands who has used this token before, however dead it is since. Changes nothing. */
export async function findOwnRedemption(
  core: Core,
  token: string,
  personId: string | null,
): Promise<Redemption | null> {
  const db = core.store.read;
  const { invite, isReplaced } = await findInvite(db, { token });
  const { team, role } = invite;
  if (isReplaced) return null;

  const member = personId ? await findMember(db, team.id, personId) : null;
  if (member?.inviteId === invite.id)
    return { outcome: 'already_member', team, role: member.role, endsAt: member.endsAt };

  const waiting = { inviteId: invite.id, status: 'pending' } as const;
  // Only its invitee was given the token of a personal invite. Anyone may hold a link.
  const where = personId ? { ...waiting, personId } : invite.kind === 'personal' && waiting;

  return where && (await db.joinRequest.findFirst({ where }))
    ? { outcome: 'awaiting_approval', team, role }
    : null;
}
