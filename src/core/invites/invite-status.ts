import type { Invite, Prisma, Reader } from '../../store/store.js';

export type InviteStatus = 'live' | 'expired' | 'used_up' | 'revoked' | 'declined';

/** Computed whenever it is asked for, so that no job has to run for an invite to die. */
export function statusOf(invite: Invite, now: Date): InviteStatus {
  if (invite.revokedAt) return 'revoked';
  if (invite.declinedAt) return 'declined';
  if (invite.maxUses !== null && invite.uses >= invite.maxUses) return 'used_up';
  if (invite.expiresAt && invite.expiresAt <= now) return 'expired';
  return 'live';
}

/** `statusOf(invite) === 'live'`, as a filter. */
export function live(db: Reader, now: Date): Prisma.InviteWhereInput {
  return {
    revokedAt: null,
    declinedAt: null,
    AND: [
      { OR: [{ maxUses: null }, { uses: { lt: db.invite.fields.maxUses } }] },
      { OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    ],
  };
}

export function invitesTo(personId: string, addresses: string[]): Prisma.InviteWhereInput {
  return { OR: [{ identity: { personId } }, { email: { in: addresses } }] };
}
