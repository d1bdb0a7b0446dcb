import type { Actor } from '../core/actor.js';
import type { Core } from '../core/core.js';
import { hashToken, newToken } from '../core/invites/token.js';
import { type Contact, findIdentity } from '../core/people/find-identity.js';
import { DAY, later } from '../core/time.js';
import type { Person } from '../store/store.js';

export const SIGN_IN_LIFETIME = 30 * DAY;

/** The actor of anyone who has proved nothing, or only that they hold a token. */
export const VISITOR: Actor = { personId: null, via: 'web' };

export interface SignedIn {
  /** Names this sign-in, but cannot be used as it. */
  hash: string;
  person: Person;
  /** The identity that was proved, unless an account was. */
  identity: Contact | null;
}

/** Gives the token, of which only the hash is kept. `replacedToken` ends in the same transaction. */
export async function startSignIn(core: Core, identityId: string, replacedToken?: string): Promise<string> {
  const token = newToken();
  const now = core.clock.now();

  await core.store.write(async (tx) => {
    if (replacedToken) await tx.signIn.deleteMany({ where: { hash: hashToken(replacedToken) } });

    const { personId } = await tx.identity.findUniqueOrThrow({ where: { id: identityId } });
    await tx.signIn.create({
      data: {
        hash: hashToken(token),
        personId,
        identityId,
        createdAt: now,
        expiresAt: later(now, SIGN_IN_LIFETIME),
      },
    });
  });
  return token;
}

export async function findSignIn(core: Core, token: string): Promise<SignedIn | null> {
  const hash = hashToken(token);
  const signIn = await core.store.read.signIn.findUnique({ where: { hash }, include: { person: true } });
  if (!signIn || signIn.expiresAt <= core.clock.now()) return null;
  if (!signIn.identityId) return { hash, person: signIn.person, identity: null };

  const identity = await findLivingIdentity(core, signIn.identityId);
  return identity && { hash, person: signIn.person, identity };
}

export async function endSignIn(core: Core, token: string): Promise<void> {
  await core.store.write((tx) => tx.signIn.deleteMany({ where: { hash: hashToken(token) } }));
}

/** An identity that has gone from its workspace proves nothing any more. */
export async function findLivingIdentity(core: Core, id: string): Promise<Contact | null> {
  const identity = await findIdentity(core, id);
  return identity?.presence === 'gone' ? null : identity;
}
