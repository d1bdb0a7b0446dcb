import type { Core } from '../core/core.js';
import { newId } from '../core/ids.js';
import { hashToken, newToken } from '../core/invites/token.js';
import { fetchPage, type Page, type PageRequest } from '../core/paging.js';
import { Refusal } from '../core/refusal.js';
import { HOUR, later } from '../core/time.js';
import { requiredName } from '../core/user-text.js';
import type { ApiKey } from '../store/store.js';
import { endSignIn, findHolder, findSignIn, type SignedIn } from './sign-ins.js';

/** Lets people and secret scanners tell a key from an access token. */
const KEY_PREFIX = 'usher_';
const MAX_KEYS = 50;

/** The key is in the answer this once. It acts as its maker, until it is deleted. */
export async function createApiKey(
  core: Core,
  signedIn: SignedIn,
  name: string,
): Promise<{ apiKey: ApiKey; key: string }> {
  if (signedIn.isApiKey) throw new Refusal('forbidden', 'An API key cannot make another. Sign in first.');

  const personId = signedIn.person.id;
  const key = KEY_PREFIX + newToken();
  const data = {
    id: newId(),
    personId,
    name: requiredName('name', name),
    hash: hashToken(key),
    createdAt: core.clock.now(),
  };

  return core.store.write(async (tx) => {
    await tx.lockRow('Person', personId);
    if (!(await tx.signIn.findUnique({ where: { hash: signedIn.hash } })))
      throw new Refusal('unauthenticated', 'That sign-in has ended. Sign in again.');
    if ((await tx.apiKey.count({ where: { personId } })) >= MAX_KEYS)
      throw new Refusal('forbidden', `You have ${MAX_KEYS} API keys, which is the most. Delete one first.`);

    return { apiKey: await tx.apiKey.create({ data }), key };
  });
}

export function listApiKeys(
  core: Core,
  { person }: SignedIn,
  query: PageRequest = {},
): Promise<Page<ApiKey>> {
  return fetchPage<ApiKey>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.apiKey.findMany({
        where: { personId: person.id, id: range },
        orderBy: { id: order },
        take,
      }),
  });
}

export async function deleteApiKey(core: Core, { person }: SignedIn, id: string): Promise<void> {
  const { count } = await core.store.write((tx) =>
    tx.apiKey.deleteMany({ where: { id, personId: person.id } }),
  );
  if (count === 0) throw new Refusal('not_found', 'You have no such API key. List yours to see their ids.');
}

/** Whoever an access token or an API key stands for. */
export async function findBearer(core: Core, token: string): Promise<SignedIn | null> {
  if (!token.startsWith(KEY_PREFIX)) return findSignIn(core, token);

  const hash = hashToken(token);
  const key = await core.store.read.rows.find('ApiKey', { hash });
  const holder = key && (await findHolder(core, key.personId));
  if (!holder) return null;

  const now = core.clock.now();
  if (!key.lastUsedAt || later(key.lastUsedAt, HOUR) < now)
    await core.store.write((tx) => tx.apiKey.updateMany({ where: { hash }, data: { lastUsedAt: now } }));

  return { ...holder, hash, identity: null, isApiKey: true };
}

export async function endBearer(core: Core, token: string): Promise<void> {
  if (!token.startsWith(KEY_PREFIX)) return endSignIn(core, token);

  await core.store.write((tx) => tx.apiKey.deleteMany({ where: { hash: hashToken(token) } }));
}
