import { type Core, makeChange } from '../core/core.js';
import { requireLive } from '../core/invites/dead-invite.js';
import { lockInvite } from '../core/invites/find-invite.js';
import { enterBy } from '../core/invites/redeem-as-stranger.js';
import type { Redemption } from '../core/invites/redeem-invite.js';
import { mailTicket } from '../core/outbox/mail-ticket.js';
import { spend } from '../core/rate-limits.js';
import { Refusal } from '../core/refusal.js';
import { spendTicket } from '../core/tickets.js';
import type { Account } from '../store/store.js';
import { draftAccount, insertAccount, takeAddressBack, type WantedAccount } from './create-account.js';
import { type Client, openSignIn } from './sign-ins.js';

/** Who may make an account. */
export type Registration = 'invite' | 'open' | 'closed';

export interface Application extends WantedAccount {
  inviteToken?: string | null;
  /** From the mail that a link for one domain sends. */
  domainProof?: string | null;
  /** In place of an invite: a team that is open or takes requests. It does not stand for one where registering takes one. */
  joining?: { slug: string; message?: string };
}

export interface Registered {
  account: Account;
  /** Of their first sign-in. */
  token: string;
  redemption: Redemption | null;
}

/** Makes an account and, given an invite's token, its membership: both or neither. */
export async function register(
  core: Core,
  registration: Registration,
  client: Client,
  wanted: Application,
): Promise<Registered> {
  const { inviteToken } = wanted;
  if (registration === 'closed')
    throw new Refusal('forbidden', 'This Usher takes no new accounts. Ask whoever hosts it to make you one.');
  if (registration === 'invite' && !inviteToken)
    throw new Refusal(
      'invite_required',
      'An account here takes an invite. Open the link that you were sent.',
    );

  const count = (): Promise<void> => spend(core.limits, 'REGISTER', client.address);
  if (!inviteToken) await count();

  // With a token only failures count, so that a crowd behind one address can all use one link.
  return createWithMembership(core, client, wanted).catch(async (error: unknown) => {
    if (
      inviteToken &&
      error instanceof Refusal &&
      error.code !== 'invalid_input' &&
      !/^invite_/.test(error.code)
    )
      await count();
    throw error;
  });
}

async function createWithMembership(
  core: Core,
  { via }: Client,
  { inviteToken, domainProof, joining, ...wanted }: Application,
): Promise<Registered> {
  const draft = await draftAccount(wanted);
  const key = inviteToken ? { token: inviteToken } : null;

  return makeChange(core, { personId: null, via }, async (change) => {
    const found = key && (await lockInvite(change, key));
    if (found) await requireLive(change.tx, found, change.now);

    const proof = domainProof ? await spendTicket(change, 'domain-proof', domainProof) : null;
    const isVerified = (found?.isMailed ? found.invite.email : proof?.facts.email) === draft.email;
    if (isVerified) await takeAddressBack(change, draft.email);

    const account = await insertAccount(change, draft, { isVerified });
    const { personId } = account;
    const door = key ?? joining;
    const redemption = door ? await enterBy({ ...change, actor: { personId, via } }, door) : null;

    if (!isVerified) await mailTicket(change, 'verify', personId);
    return { account, redemption, token: await openSignIn(change, { personId }) };
  });
}
