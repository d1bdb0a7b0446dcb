import { normaliseAddress } from '../core/address.js';
import { type Change, type Core, makeChange } from '../core/core.js';
import { type MailedPurpose, mailTicket } from '../core/outbox/mail-ticket.js';
import { spend } from '../core/rate-limits.js';
import { invalid, Refusal } from '../core/refusal.js';
import { findTicket, spendTicket } from '../core/tickets.js';
import type { Account } from '../store/store.js';
import { insertAccount, takeAddressBack } from './create-account.js';
import { hashPassword } from './passwords.js';
import { type Client, endAllAccess, type SignedIn, VISITOR } from './sign-ins.js';

const staleLink = (): Refusal =>
  invalid('token', 'That token is wrong, has expired or was already used. Ask for a new link.');

/** The account that a mailed link is for. Changes nothing, since mail scanners open every link. */
export async function viewMailedLink(
  core: Core,
  purpose: 'verify' | 'reset',
  secret: string,
): Promise<Account> {
  const ticket = await findTicket(core, purpose, secret);
  const account =
    ticket && (await core.store.read.account.findUnique({ where: { personId: ticket.subjectId } }));
  if (!account) throw staleLink();

  return account;
}

export async function resendVerification(core: Core, { account }: SignedIn): Promise<void> {
  if (!account || account.isVerified) return;
  if (!core.canMail())
    throw new Refusal(
      'unavailable',
      'This Usher sends no mail, so it cannot verify addresses. Whoever hosts it sets SMTP_URL.',
    );

  await spend(core.limits, 'RECIPIENT', account.email);
  await makeChange(core, VISITOR, (change) => mailTicket(change, 'verify', account.personId));
}

export function verifyAddress(core: Core, secret: string): Promise<Account> {
  return makeChange(core, VISITOR, async (change) => {
    const { personId } = await spendMailedLink(change, 'verify', secret);
    return change.tx.account.update({ where: { personId }, data: { isVerified: true } });
  });
}

/** Ends alike whether or not the address has an account. */
export async function requestReset(core: Core, client: Client, typed: string): Promise<void> {
  await spend(core.limits, 'RESET', client.address);
  const email = normaliseAddress(typed) ?? '';
  const isTooOften = (await core.limits.count('RECIPIENT', `reset ${email}`)) !== null;

  await makeChange(core, VISITOR, async (change) => {
    const account = await change.tx.account.findUnique({ where: { email } });
    if (account?.isActive && !isTooOften) await mailTicket(change, 'reset', account.personId);
  });
}

/** Sets the password, verifies the address, and ends every sign-in and API key. */
export async function confirmReset(core: Core, secret: string, newPassword: string): Promise<Account> {
  await viewMailedLink(core, 'reset', secret);
  const passwordHash = await hashPassword('new_password', newPassword);

  return makeChange(core, VISITOR, async (change) => {
    const { tx } = change;
    const { personId, email, isVerified } = await spendMailedLink(change, 'reset', secret);

    // Whoever merely claimed this address could otherwise stay in through their chat identity.
    if (!isVerified && (await tx.identity.findFirst({ where: { personId } }))) {
      await takeAddressBack(change, email);
      return insertAccount(change, { email, passwordHash, fullName: null }, { isVerified: true });
    }

    await endAllAccess(change, personId);
    const data = { passwordHash, isVerified: true, failures: 0, lockedUntil: null };
    return tx.account.update({ where: { personId }, data });
  });
}

async function spendMailedLink(change: Change, purpose: MailedPurpose, secret: string): Promise<Account> {
  const ticket = await spendTicket(change, purpose, secret);
  if (!ticket) throw staleLink();

  await change.tx.lockRow('Person', ticket.subjectId);
  const account = await change.tx.account.findUnique({ where: { personId: ticket.subjectId } });
  if (!account) throw staleLink();

  return account;
}
