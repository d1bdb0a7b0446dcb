import type { Core } from '../core/core.js';
import { findInvite } from '../core/invites/find-invite.js';
import { findRedeemer, listOpenPlaces } from '../core/invites/redeemer.js';
import { orRefusal, Refusal } from '../core/refusal.js';
import { actorOf, type SignedIn } from './sign-ins.js';

/** Which ways in are worth offering to the holder of a token. It lets nobody in: redeeming checks everything again. */
export interface InviteStanding {
  /** Someone with only an account could use it. */
  takesAccounts: boolean;
  /** Whoever is signed in could use it. */
  isForSignedIn: boolean;
  /** The invite's address has an account. */
  hasAccount: boolean;
  /** That account only claims the address, and registering with this token would take it back. */
  mayTakeAddress: boolean;
}

export async function findInviteStanding(
  core: Core,
  token: string,
  signedIn: SignedIn | null,
): Promise<InviteStanding> {
  const db = core.store.read;
  const { invite, isMailed = false } = await findInvite(db, { token });
  const { kind, identity, email, team } = invite;

  const account = email ? await db.account.findUnique({ where: { email } }) : null;
  const redeemer =
    signedIn && (await orRefusal(findRedeemer(db, actorOf(signedIn, 'web'), { token }, invite)));

  return {
    takesAccounts:
      kind === 'personal'
        ? !identity
        : !team.homeWorkspaceId || (await listOpenPlaces(db, team.id)).length > 0,
    isForSignedIn: redeemer !== null && !(redeemer instanceof Refusal),
    hasAccount: account !== null,
    mayTakeAddress: isMailed && account?.isActive === true && !account.isVerified,
  };
}
