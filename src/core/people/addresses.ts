import type { Presence, Reader } from '../../store/store.js';

const NOT_GONE: { in: Presence[] } = { in: ['present', 'expected'] };

export interface Addresses {
  /** Verified by mail, or confirmed by a platform. */
  proven: string[];
  /** Their account's, verified or not. */
  account: string | null;
}

export async function addressesOf(db: Reader, personId: string): Promise<Addresses> {
  const account = await db.rows.find('Account', { personId });
  const identities = await db.rows.list('Identity', { personId, presence: NOT_GONE });
  const proven = [account?.isVerified ? account.email : null, ...identities.map(({ email }) => email)];

  return { proven: proven.filter((email) => email !== null), account: account?.email ?? null };
}

/** The ids of those who go by an address, proven or not. Good for refusing, never for letting in. */
export async function findClaimants(db: Reader, email: string): Promise<string[]> {
  const account = await db.rows.find('Account', { email });
  const identities = await db.rows.list('Identity', { email, presence: NOT_GONE });

  return [...(account ? [account] : []), ...identities].map(({ personId }) => personId);
}
