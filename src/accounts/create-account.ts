import { requireAddress } from '../core/address.js';
import type { Change } from '../core/core.js';
import { newId } from '../core/ids.js';
import { MAX_NAME_LENGTH } from '../core/limits.js';
import { endEveryMembership } from '../core/people/erase-person.js';
import { nameColumns } from '../core/people/know-chat-user.js';
import { Refusal } from '../core/refusal.js';
import { fittedName, optionalText } from '../core/user-text.js';
import type { Account, InstanceRole } from '../store/store.js';
import { hashPassword } from './passwords.js';
import { endAllAccess } from './sign-ins.js';

export interface WantedAccount {
  email: string;
  password: string;
  fullName?: string | null;
}

export type AccountDraft = Pick<Account, 'email' | 'fullName' | 'passwordHash'>;

/** The slow part, done before any transaction. */
export async function draftAccount({ email, password, fullName }: WantedAccount): Promise<AccountDraft> {
  return {
    email: requireAddress('email', email),
    fullName: optionalText('full_name', fullName, MAX_NAME_LENGTH),
    passwordHash: await hashPassword('password', password),
  };
}

export function shownName({ fullName, email }: Pick<Account, 'fullName' | 'email'>): string {
  return fittedName(fullName ?? email.slice(0, email.lastIndexOf('@')), 'Someone');
}

/** Makes a new person with an account. */
export async function insertAccount(
  change: Change,
  draft: AccountDraft,
  standing: { isVerified: boolean; role?: InstanceRole },
): Promise<Account> {
  const { tx, now } = change;
  const { email } = draft;
  await requireAddressFree(change, email);

  const personId = newId();
  await tx.person.create({ data: { id: personId, ...nameColumns(shownName(draft)), email, createdAt: now } });
  return tx.account.create({ data: { personId, ...draft, ...standing, createdAt: now } });
}

export async function requireAddressFree({ tx }: Change, email: string): Promise<void> {
  if (!(await tx.account.findUnique({ where: { email } }))) return;

  throw new Refusal('email_taken', 'That address already has an account. Sign in, or reset its password.', {
    field: 'email',
  });
}

/** Someone has proved an address that an account only claimed. They get nothing else of that account's. */
export async function takeAddressBack(change: Change, email: string): Promise<void> {
  const { tx } = change;
  const claim = await tx.account.findFirst({ where: { email, isVerified: false, isActive: true } });
  if (!claim) return;

  const { personId } = claim;
  await endAllAccess(change, personId);
  await tx.account.delete({ where: { personId } });
  await tx.person.update({ where: { id: personId }, data: { email: null } });

  if (!(await tx.identity.findFirst({ where: { personId } }))) await endEveryMembership(change, personId);
}
