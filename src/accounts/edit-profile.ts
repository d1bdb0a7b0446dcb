import { requireAddress } from '../core/address.js';
import { type Change, type Core, makeChange } from '../core/core.js';
import { MAX_NAME_LENGTH } from '../core/limits.js';
import { mailTicket } from '../core/outbox/mail-ticket.js';
import { nameColumns } from '../core/people/know-chat-user.js';
import { spend } from '../core/rate-limits.js';
import { invalid, Refusal } from '../core/refusal.js';
import { optionalText } from '../core/user-text.js';
import type { Account } from '../store/store.js';
import { requireAddressFree, shownName } from './create-account.js';
import { checkPassword } from './password-sign-in.js';
import { hashPassword } from './passwords.js';
import { actorOf, type SignedIn } from './sign-ins.js';

export interface ProfileEdits {
  fullName?: string | null;
  /** A new address is unverified until its mail is answered. */
  email?: string;
  /** A new password ends every other sign-in. */
  password?: string;
  /** Needed for either of those two. */
  currentPassword?: string;
}

export async function editProfile(core: Core, signedIn: SignedIn, edits: ProfileEdits): Promise<Account> {
  const { account } = signedIn;
  if (!account)
    throw new Refusal('not_found', 'You have no account here: your name comes from chat. Change it there.');

  const { personId } = account;
  const email = edits.email === undefined ? account.email : requireAddress('email', edits.email);
  const isMoving = email !== account.email;
  const passwordHash =
    edits.password === undefined ? undefined : await hashPassword('password', edits.password);

  if (isMoving || passwordHash) {
    if (!edits.currentPassword)
      throw invalid(
        'current_password',
        'Changing the address or the password takes the current_password. Add it.',
      );
    await checkPassword(core, account, edits.currentPassword);
  }

  return makeChange(core, actorOf(signedIn, 'web'), async (change) => {
    const { tx } = change;
    if (edits.fullName !== undefined) await rename(change, account, edits.fullName);
    if (!isMoving && !passwordHash) return tx.account.findUniqueOrThrow({ where: { personId } });

    // What was mailed before must not vouch for the new address, nor undo the new password.
    await tx.ticket.deleteMany({ where: { subjectId: personId, purpose: isMoving ? undefined : 'reset' } });
    if (passwordHash) await tx.signIn.deleteMany({ where: { personId, hash: { not: signedIn.hash } } });
    if (isMoving) {
      await requireAddressFree(change, email);
      await spend(core.limits, 'REGISTER', personId);
      await tx.person.update({ where: { id: personId }, data: { email } });
      await mailTicket(change, 'verify', personId);
    }
    return tx.account.update({
      where: { personId },
      data: { passwordHash, ...(isMoving && { email, isVerified: false }) },
    });
  });
}

export async function rename(
  { tx }: Change,
  { personId, email }: Account,
  typed: string | null,
): Promise<void> {
  const fullName = optionalText('full_name', typed, MAX_NAME_LENGTH);

  await tx.account.update({ where: { personId }, data: { fullName } });
  await tx.person.update({ where: { id: personId }, data: nameColumns(shownName({ fullName, email })) });
}
