import type { Invite, Prisma, Reader, Team } from '../../store/store.js';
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
  const { invite, ...token } = await findRow(db, key);
  return {
    ...token,
    invite: await withDetails(db, invite, await db.rows.get('Team', { id: invite.teamId })),
  };
}

/** Finds an invite and locks its team, which always comes from the invite's row and never from the request. */
export async function lockInvite(change: Change, key: InviteKey): Promise<FoundInvite> {
  const team = await lockTeam(change, (await findRow(change.tx, key)).invite.teamId);

  // Read again: it may have changed while this waited for the lock.
  const { invite, ...token } = await findRow(change.tx, key);
  return { ...token, invite: await withDetails(change.tx, invite, team) };
}

export async function withDetails(db: Reader, invite: Invite, team: Team): Promise<DetailedInvite> {
  const { invitedById, identityId } = invite;
  const identity = identityId ? await db.rows.get('Identity', { id: identityId }) : null;

  return {
    ...invite,
    team,
    invitedBy: invitedById ? await db.rows.find('Person', { id: invitedById }) : null,
    identity: identity && { ...identity, person: await db.rows.get('Person', { id: identity.personId }) },
  };
}

async function findRow(
  db: Reader,
  key: InviteKey,
): Promise<Omit<FoundInvite, 'invite'> & { invite: Invite }> {
  const token =
    'id' in key ? null : await db.rows.find('InviteToken', { hash: hashToken(wholeToken(key.token)) });
  const id = 'id' in key ? key.id : token?.inviteId;
  const invite = id && (await db.rows.find('Invite', { id }));
  if (!invite) throw inviteNotFound();

  return { invite, isReplaced: token?.isReplaced ?? false, isMailed: token?.isMailed };
}

function wholeToken(text: string): string {
  const token = tokenIn(text);
  if (token.length >= TOKEN_LENGTH) return token;

  throw new Refusal(
    'invite_not_found',
    `That is not a whole invite link, and may have been cut off: a link ends in ${TOKEN_LENGTH} letters and digits. Copy all of it, and try again.`,
  );
}
