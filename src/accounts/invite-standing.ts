import type { Core } from '../core/core.js';
import { findInvite } from '../core/invites/find-invite.js';
import { requireDomain } from '../core/invites/invite-checks.js';
import { findLinkHolder, findRedeemer, listOpenPlaces } from '../core/invites/redeemer.js';
import { orRefusal, Refusal } from '../core/refusal.js';
import { findTicket } from '../core/tickets.js';
import type { Reader, Team } from '../store/store.js';
import { actorOf, type SignedIn } from './sign-ins.js';

/** Which ways in are worth offering to a visitor. It lets nobody in: joining checks everything again. */
export interface JoinStanding {
  /** Someone with only an account could get in. */
  takesAccounts: boolean;
  /** Whoever is signed in could get in. */
  isForSignedIn: boolean;
}

/** The same for the holder of a token. */
export interface InviteStanding extends JoinStanding {
  /** The invite's address, or else the one that a mailed proof is for. */
  address: string | null;
  /** That address has an account. */
  hasAccount: boolean;
  /** That account only claims the address, and registering from here would take it back. */
  mayTakeAddress: boolean;
  /** The invite is for one domain, so a newcomer has to prove their address by mail first. */
  needsProof: boolean;
  /** Whoever is signed in has no proven address at that domain. */
  lacksDomain: boolean;
}

const isRefused = async (check: Promise<unknown>): Promise<boolean> =>
  (await orRefusal(check)) instanceof Refusal;

async function takesAccounts(db: Reader, team: Team): Promise<boolean> {
  return !team.homeWorkspaceId || (await listOpenPlaces(db, team.id)).length > 0;
}

export async function findJoinStanding(
  core: Core,
  team: Team,
  signedIn: SignedIn | null,
): Promise<JoinStanding> {
  const db = core.store.read;

  return {
    takesAccounts: await takesAccounts(db, team),
    isForSignedIn:
      signedIn !== null && !(await isRefused(findLinkHolder(db, actorOf(signedIn, 'web'), team))),
  };
}

export async function findInviteStanding(
  core: Core,
  { token, proof }: { token: string; proof?: string },
  signedIn: SignedIn | null,
): Promise<InviteStanding> {
  const db = core.store.read;
  const { invite, isMailed = false } = await findInvite(db, { token });
  const { kind, identity, email, domain, team } = invite;

  const proven = proof ? (await findTicket(core, 'domain-proof', proof))?.facts.email : undefined;
  const address = email ?? proven ?? null;
  const isProven = address !== null && (isMailed || address === proven);
  const account = address ? await db.account.findUnique({ where: { email: address } }) : null;

  return {
    takesAccounts: kind === 'personal' ? !identity : await takesAccounts(db, team),
    isForSignedIn:
      signedIn !== null && !(await isRefused(findRedeemer(db, actorOf(signedIn, 'web'), { token }, invite))),
    address,
    hasAccount: account !== null,
    mayTakeAddress: isProven && account?.isActive === true && !account.isVerified,
    needsProof: domain !== null && !isProven,
    lacksDomain:
      signedIn !== null &&
      !identity &&
      !isMailed &&
      (await isRefused(requireDomain(db, invite, signedIn.person.id))),
  };
}
