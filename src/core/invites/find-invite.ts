import type { Prisma, Reader } from '../../store/store.js';
import type { Change } from '../core.js';
import { INVITE_ID_PATTERN } from '../ids.js';
import { Refusal } from '../refusal.js';
import { lockTeam } from '../teams/open-team.js';
import { hashToken, TOKEN_LENGTH, tokenIn } from './token.js';

export const INVITE_DETAILS = {
  team: true,
  invitedBy: true,
  identity: { include: { person: true } },
} as const;

export type DetailedInvite = Prisma.InviteGetPayload<{ include: typeof INVITE_DETAILS }>;

/** A token (or the link that holds it) proves that one was given the invite. An id is public, and proves nothing. */
export type InviteKey = { token: string } | { id: string };

export interface FoundInvite {
  invite: DetailedInvite;
  /** The token was good until a resend. */
  isReplaced: boolean;
  /** The token went by mail, so holding it proves the invite's address. */
  isMailed?: boolean;
}

/** For text that may be either an id or a link. */
export function inviteKeyIn(text: string): InviteKey {
  const id = text.trim().toLowerCase();
  return INVITE_ID_PATTERN.test(id) ? { id } : { token: text };
}

export function inviteeName(invite: DetailedInvite): string | null {
  return invite.identity?.person.name ?? invite.email;
}

export function inviteNotFound(): Refusal {
  return new Refusal(
    'invite_not_found',
    'There is no such invite here. Check it, or ask whoever invited you for a new one.',
  );
}

export async function findInvite(db: Reader, key: InviteKey): Promise<FoundInvite> {
  if ('id' in key) {
    const invite = await db.invite.findUnique({ where: { id: key.id }, include: INVITE_DETAILS });
    if (!invite) throw inviteNotFound();

    return { invite, isReplaced: false };
  }

  const found = await db.inviteToken.findUnique({
    where: { hash: hashToken(wholeToken(key.token)) },
    include: { invite: { include: INVITE_DETAILS } },
  });
  if (!found) throw inviteNotFound();

  return found;
}

/** Finds an invite and locks its team, which always comes from the invite's row and never from the request. */
export async function lockInvite(change: Change, key: InviteKey): Promise<FoundInvite> {
  const { invite } = await findInvite(change.tx, key);
  const team = await lockTeam(change, invite.teamId);

  // Read again: it may have changed while this waited for the lock.
  const found = await findInvite(change.tx, key);
  return { ...found, invite: { ...found.invite, team } };
}

function wholeToken(text: string): string {
  const token = tokenIn(text);
  if (token.length >= TOKEN_LENGTH) return token;

  throw new Refusal(
    'invite_not_found',
    `That is not a whole invite link, and may have been cut off: a link ends in ${TOKEN_LENGTH} letters and digits. Copy all of it, and try again.`,
  );
}
