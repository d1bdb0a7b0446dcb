import type { Actor } from '../core/actor.js';
import { type Change, type Core, makeChange } from '../core/core.js';
import { hashToken, newToken } from '../core/invites/token.js';
import { type Contact, findIdentity } from '../core/people/find-identity.js';
import { Refusal } from '../core/refusal.js';
import { DAY, later } from '../core/time.js';
import type { Account, Person } from '../store/store.js';

export const SIGN_IN_LIFETIME = 30 * DAY;

/** The actor of anyone who has proved nothing, or only that they hold a token. */
export const VISITOR: Actor = { personId: null, via: 'web' };

/** Where a request comes from. */
export interface Client {
  via: 'web' | 'api';
  /** Its network address, for rate limits. */
  address: string;
}

export interface SignedIn {
  /** Names this sign-in or API key, but cannot be used as it. */
  hash: string;
  person: Person;
  /** `null` for someone whom Usher knows only from chat. */
  account: Account | null;
  /** The identity that was proved, unless an account was. */
  identity: Contact | null;
  isApiKey?: boolean;
}

export function actorOf({ person, account }: SignedIn, via: Client['via']): Actor & { personId: string } {
  return { personId: person.id, via, instanceRole: account?.role };
}

/** Gives the token, of which only the hash is kept. */
export async function openSignIn(
  { tx, now }: Change,
  who: { personId: string; identityId?: string },
): Promise<string> {
  if (await tx.account.findFirst({ where: { personId: who.personId, isActive: false } }))
    throw new Refusal('forbidden', 'That account is deactivated. Ask whoever hosts Usher about it.');

  const token = newToken();
  await tx.signIn.create({
    data: { hash: hashToken(token), ...who, createdAt: now, expiresAt: later(now, SIGN_IN_LIFETIME) },
  });
  return token;
}

/** For a chat identity that has just been proved. `replacedToken` ends in the same transaction. */
export function startSignIn(core: Core, identityId: string, replacedToken?: string): Promise<string> {
  return makeChange(core, VISITOR, async (change) => {
    const { tx } = change;
    if (replacedToken) await tx.signIn.deleteMany({ where: { hash: hashToken(replacedToken) } });

    const { personId } = await tx.identity.findUniqueOrThrow({ where: { id: identityId } });
    return openSignIn(change, { personId, identityId });
  });
}

export async function findSignIn(core: Core, token: string): Promise<SignedIn | null> {
  const hash = hashToken(token);
  const signIn = await core.store.read.rows.find('SignIn', { hash });
  if (!signIn || signIn.expiresAt <= core.clock.now()) return null;

  const holder = await findHolder(core, signIn.personId);
  if (!holder || !signIn.identityId) return holder && { ...holder, hash, identity: null };

  const identity = await findLivingIdentity(core, signIn.identityId);
  return identity && { ...holder, hash, identity };
}

/** Whose sign-in or API key it is, unless they are deactivated. */
export async function findHolder(
  core: Core,
  personId: string,
): Promise<Pick<SignedIn, 'person' | 'account'> | null> {
  const { rows } = core.store.read;
  const [person, account] = [
    await rows.find('Person', { id: personId }),
    await rows.find('Account', { personId }),
  ];

  return person && account?.isActive !== false ? { person, account } : null;
}

export async function endSignIn(core: Core, token: string): Promise<void> {
  await core.store.write((tx) => tx.signIn.deleteMany({ where: { hash: hashToken(token) } }));
}

/** Ends a person's sign-ins, API keys and mailed links. */
export async function endAllAccess({ tx }: Change, personId: string): Promise<void> {
  await tx.signIn.deleteMany({ where: { personId } });
  await tx.apiKey.deleteMany({ where: { personId } });
  await tx.ticket.deleteMany({ where: { subjectId: personId } });
}

/** An identity that has gone from its workspace proves nothing any more. */
export async function findLivingIdentity(core: Core, id: string): Promise<Contact | null> {
  const identity = await findIdentity(core, id);
  return identity?.presence === 'gone' ? null : identity;
}
