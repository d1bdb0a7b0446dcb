import type { Change } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';
import type { DetailedInvite } from './find-invite.js';
import { hashToken, newToken } from './token.js';

export interface IssuedInvite {
  invite: DetailedInvite;
  /** `null` when Usher delivers it. Otherwise this is the only time that anyone sees it. */
  token: string | null;
}

/** Gives an invite a token, and sends that to the invitee or hands it to the caller: never both. */
export async function issueToken(change: Change, invite: DetailedInvite): Promise<IssuedInvite> {
  const token = await addToken(change, invite);
  if (!invite.identity) return { invite, token };

  await queueJob(
    change,
    'deliver-invite',
    { inviteId: invite.id },
    { lane: invite.identity.workspaceId, secret: token },
  );
  return { invite, token: null };
}

export async function addToken({ tx }: Change, invite: DetailedInvite): Promise<string> {
  const token = newToken();
  await tx.inviteToken.create({ data: { hash: hashToken(token), inviteId: invite.id } });
  return token;
}
