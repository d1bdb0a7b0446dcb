import { USHER } from '../core/actor.js';
import { type Core, makeChange } from '../core/core.js';
import { Refusal } from '../core/refusal.js';
import { findTicket, issueTicket, spendTicket } from '../core/tickets.js';
import { DAY } from '../core/time.js';
import type { Account, Reader } from '../store/store.js';
import { draftAccount, insertAccount, type WantedAccount } from './create-account.js';
import { openSignIn, VISITOR } from './sign-ins.js';

async function hasAdmin(db: Reader): Promise<boolean> {
  return (await db.account.findFirst({ where: { role: 'admin', isActive: true } })) !== null;
}

const staleLink = (): Refusal =>
  new Refusal(
    'not_found',
    'That link has expired, or Usher already has an admin. Sign in, or run “usher user create --admin”.',
  );

/** The secret of a link for whoever can read the server's output, or `null` if there is an admin. */
export function offerFirstAdmin(core: Core): Promise<string | null> {
  return makeChange(core, USHER, async (change) =>
    (await hasAdmin(change.tx)) ? null : issueTicket(change, 'first-admin', 'instance', { lifetime: DAY }),
  );
}

export async function requireFirstAdminLink(core: Core, secret: string): Promise<void> {
  if (!(await findTicket(core, 'first-admin', secret)) || (await hasAdmin(core.store.read)))
    throw staleLink();
}

export async function createFirstAdmin(
  core: Core,
  secret: string,
  wanted: WantedAccount,
): Promise<{ account: Account; token: string }> {
  await requireFirstAdminLink(core, secret);
  const draft = await draftAccount(wanted);

  return makeChange(core, VISITOR, async (change) => {
    await change.tx.lockName('instance admins');
    if (!(await spendTicket(change, 'first-admin', secret)) || (await hasAdmin(change.tx))) throw staleLink();

    const account = await insertAccount(change, draft, { isVerified: true, role: 'admin' });
    return { account, token: await openSignIn(change, { personId: account.personId }) };
  });
}
