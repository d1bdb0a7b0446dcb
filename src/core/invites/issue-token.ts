import type { InviteDelivery } from '../../store/store.js';
import type { Change, Core } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';
import type { DetailedInvite } from './find-invite.js';
import type { Invitee } from './invitee.js';
import { hashToken, newToken } from './token.js';

export interface IssuedInvite {
  invite: DetailedInvite;
  /** `null` when Usher delivers it. Otherwise this is the only time that anyone sees it. */
  token: string | null;
}

export function deliveryFor(core: Core, { identity, email }: Invitee): InviteDelivery {
  return identity || (email && core.canMail()) ? 'pending' : 'manual';
}

export interface Sending {
  /** Nobody has yet asked whether its address is a chat user's. */
  mayBeInChat?: boolean;
  /** Its earlier token stays good. */
  isReminder?: boolean;
  /** One of many: it goes at a pace that platforms and mail servers accept, and holds up no single invite. */
  isBulk?: boolean;
}

/** Gives an invite a token, and sends that to the invitee or hands it to the caller: never both. */
export async function issueToken(
  change: Change,
  invite: DetailedInvite,
  { mayBeInChat = false, isReminder, isBulk }: Sending = {},
): Promise<IssuedInvite> {
  const token = await addToken(change, invite);
  if (invite.delivery === 'manual') return { invite, token };

  const { id: inviteId, identity } = invite;
  const options = { secret: token, isPaced: isBulk };
  if (identity)
    await queueJob(
      change,
      'deliver-invite',
      { inviteId, isReminder },
      { ...options, lane: identity.workspaceId },
    );
  else
    await queueJob(
      change,
      'mail-invite',
      { inviteId, mayBeInChat, isReminder },
      { ...options, lane: isBulk ? 'mail' : inviteId },
    );

  return { invite, token: null };
}

export async function addToken({ tx }: Change, invite: DetailedInvite): Promise<string> {
  const token = newToken();
  const isMailed = invite.delivery !== 'manual' && !invite.identity;

  await tx.rows.insert('InviteToken', { hash: hashToken(token), inviteId: invite.id, isMailed });
  return token;
}
