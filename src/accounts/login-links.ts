import { type Core, makeChange } from '../core/core.js';
import type { Contact } from '../core/people/find-identity.js';
import { findTicket, spendTicket } from '../core/tickets.js';
import { findLivingIdentity, VISITOR } from './sign-ins.js';

/** Whom a link from `/team login` would sign in. Changes nothing, since link previews open every link. */
export async function viewLoginLink(core: Core, secret: string): Promise<Contact | null> {
  const ticket = await findTicket(core, 'login', secret);
  return ticket && findLivingIdentity(core, ticket.subjectId);
}

export async function spendLoginLink(core: Core, secret: string): Promise<Contact | null> {
  const ticket = await makeChange(core, VISITOR, (change) => spendTicket(change, 'login', secret));
  return ticket && findLivingIdentity(core, ticket.subjectId);
}
