import { normaliseAddress } from '../core/address.js';
import { type Core, makeChange } from '../core/core.js';
import { spend } from '../core/rate-limits.js';
import { Refusal } from '../core/refusal.js';
import { later, MINUTE, SECOND } from '../core/time.js';
import { counted } from '../core/wording.js';
import type { Account } from '../store/store.js';
import { isPassword } from './passwords.js';
import { type Client, openSignIn, VISITOR } from './sign-ins.js';

const MAX_FAILURES = 5;
const LOCKOUT = 15 * MINUTE;

const badCredentials = (): Refusal =>
  new Refusal('bad_credentials', 'The address or the password is wrong. Try again, or reset the password.');

/** Gives the token of a new sign-in. */
export async function signInWithPassword(
  core: Core,
  client: Client,
  email: string,
  password: string,
): Promise<string> {
  await spend(core.limits, 'SIGN_IN', client.address);

  const account = await core.store.read.account.findUnique({
    where: { email: normaliseAddress(email) ?? '' },
  });
  const { personId, passwordHash } = await checkPassword(core, account, password);

  return makeChange(core, VISITOR, async (change) => {
    // A reset that came while the hash was being checked must not be outlived.
    const data = { lastLoginAt: change.now };
    const { count } = await change.tx.account.updateMany({ where: { personId, passwordHash }, data });
    if (count === 0) throw badCredentials();

    return openSignIn(change, { personId });
  });
}

/** Counts failures. The lock is read after the hash, so that guesses sent together are counted one by one. */
export async function checkPassword(core: Core, account: Account | null, password: string): Promise<Account> {
  const isRight = await isPassword(account?.passwordHash, password);
  if (!account) throw badCredentials();

  const where = { personId: account.personId };
  await makeChange(core, VISITOR, async ({ tx, now }) => {
    await tx.lockRow('Person', account.personId);
    const current = await tx.account.findUnique({ where });
    if (!current) throw badCredentials();
    if (current.lockedUntil && current.lockedUntil > now)
      throw locked(current.lockedUntil.getTime() - now.getTime());

    const failures = isRight ? 0 : current.failures + 1;
    if (failures === current.failures) return;

    const data = failures < MAX_FAILURES ? { failures } : { failures: 0, lockedUntil: later(now, LOCKOUT) };
    await tx.account.update({ where, data });
  });

  if (!isRight) throw badCredentials();
  return account;
}

function locked(wait: number): Refusal {
  return new Refusal(
    'account_locked',
    `That account is locked after too many wrong passwords. Try again in ${counted(Math.ceil(wait / MINUTE), 'minute')}, or reset the password.`,
    { retryAfterSeconds: Math.ceil(wait / SECOND) },
  );
}
