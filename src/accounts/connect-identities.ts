import { type Core, makeChange } from '../core/core.js';
import { hashToken } from '../core/invites/token.js';
import type { Contact } from '../core/people/find-identity.js';
import { joinPeople } from '../core/people/join-people.js';
import { LOGIN_MINUTES } from '../core/people/login-ticket.js';
import { Refusal } from '../core/refusal.js';
import { dropTickets, issueTicket, spendTicket } from '../core/tickets.js';
import { MINUTE } from '../core/time.js';
import { findLivingIdentity, type SignedIn, VISITOR } from './sign-ins.js';

const STEP_LIFETIME = 10 * MINUTE;

/**
 * Anyone can send their own login link to someone else. So a link is offered for connecting only to a sign-in that
 * asked for that first, and only if the link was made afterwards.
 */
export async function wishToConnect(core: Core, signedIn: SignedIn): Promise<void> {
  await makeChange(core, VISITOR, async (change) => {
    await dropTickets(change, 'connect-wish', signedIn.hash);
    await issueTicket(change, 'connect-wish', signedIn.hash, { lifetime: STEP_LIFETIME });
  });
}

export async function isWishedFor(core: Core, signedIn: SignedIn, loginSecret: string): Promise<boolean> {
  const { ticket } = core.store.read;
  const [wish, link] = await Promise.all([
    ticket.findFirst({
      where: { purpose: 'connect-wish', subjectId: signedIn.hash, expiresAt: { gt: core.clock.now() } },
    }),
    ticket.findUnique({ where: { hash: hashToken(loginSecret) } }),
  ]);
  if (!wish || !link) return false;

  const linkMadeAt = link.expiresAt.getTime() - LOGIN_MINUTES * MINUTE;
  const wishedAt = wish.expiresAt.getTime() - STEP_LIFETIME;
  return linkMadeAt >= wishedAt;
}

/** For an identity that has just been proved. Gives the secret with which this sign-in, and no other, may confirm. */
export function offerConnection(core: Core, signedIn: SignedIn, other: Contact): Promise<string> {
  return makeChange(core, VISITOR, async (change) => {
    await dropTickets(change, 'connect-wish', signedIn.hash);

    const facts = { signInHash: signedIn.hash };
    return issueTicket(change, 'connect-offer', other.id, { lifetime: STEP_LIFETIME, facts });
  });
}

export async function confirmConnection(core: Core, signedIn: SignedIn, secret: string): Promise<void> {
  const offer = await makeChange(core, VISITOR, (change) => spendTicket(change, 'connect-offer', secret));
  const other =
    offer?.facts.signInHash === signedIn.hash && (await findLivingIdentity(core, offer.subjectId));
  if (!other) {
    throw new Refusal(
      'forbidden',
      'That confirmation has expired, was already used, or belongs to another sign-in. Start again from your account page.',
    );
  }

  if (other.personId === signedIn.person.id) return;
  await joinPeople(core, { personId: signedIn.person.id, via: 'web' }, other.personId);
}
