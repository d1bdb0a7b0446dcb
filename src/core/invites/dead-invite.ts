import type { Reader } from '../../store/store.js';
import { findMember } from '../members/find-member.js';
import { Refusal } from '../refusal.js';
import { whomToAsk } from '../teams/authority.js';
import type { DetailedInvite, FoundInvite } from './find-invite.js';
import { statusOf } from './invite-status.js';

/** Refuses an invite that is not live, saying why and whom to ask. */
export async function requireLive(db: Reader, { invite, isReplaced }: FoundInvite, now: Date): Promise<void> {
  const status = statusOf(invite, now);
  if (status === 'live' && !isReplaced) return;

  const ask = `Ask ${await whomToAskAbout(db, invite)}`;
  const that = `That ${invite.kind === 'link' ? 'link' : 'invite'} to ${invite.team.name}`;

  switch (isReplaced ? 'live' : status) {
    case 'live':
      throw new Refusal(
        'invite_revoked',
        `${that} was replaced by a newer one. ${ask} if you do not have it.`,
      );
    case 'revoked':
      throw new Refusal('invite_revoked', `${that} was revoked. ${ask} for a new one.`);
    case 'declined':
      throw new Refusal('invite_declined', `${that} was declined. ${ask} for a new one.`);
    case 'expired':
      throw new Refusal(
        'invite_expired',
        `${that} has expired. ${await nextStep(db, invite, `${ask} for a new one.`)}`,
      );
    case 'used_up':
      throw new Refusal(
        'invite_used_up',
        `${that} ${ranOut(invite)}. ${await nextStep(db, invite, `${ask} if you need a new one.`)}`,
      );
  }
}

/** Someone whose request still waits needs no new invite. */
async function nextStep(db: Reader, invite: DetailedInvite, usual: string): Promise<string> {
  const where = { inviteId: invite.id, status: 'pending' } as const;
  if (!invite.requiresApproval || !(await db.joinRequest.findFirst({ where }))) return usual;

  return invite.kind === 'personal'
    ? 'The request that it made is waiting for an admin’s approval.'
    : `${usual} If you have already asked to join through it, your request still counts.`;
}

function ranOut({ kind, uses }: DetailedInvite): string {
  if (kind === 'personal') return 'has already been used';

  return uses === 1
    ? 'ran out: its one place is taken'
    : `ran out: all ${uses.toLocaleString('en')} places are taken`;
}

/** The inviter while they are still on the team, and otherwise its admins. */
export async function whomToAskAbout(db: Reader, invite: DetailedInvite): Promise<string> {
  const inviter = invite.invitedById ? await findMember(db, invite.teamId, invite.invitedById) : null;
  return inviter?.person.name ?? whomToAsk(db, invite.team, 'admin');
}
