import type { Reader } from '../store/store.js';
import type { Change, Core } from './core.js';
import { hashToken, newToken } from './invites/token.js';
import { later } from './time.js';

export type TicketPurpose =
  | 'verify'
  | 'reset'
  | 'same-address'
  | 'first-admin'
  | 'domain-proof'
  | 'login'
  | 'export'
  | 'link-workspace'
  | 'oauth-attempt'
  | 'connect-wish'
  | 'connect-offer';

export interface Ticket {
  subjectId: string;
  facts: Record<string, string>;
}

interface TicketTerms {
  lifetime: number;
  facts?: Ticket['facts'];
  /** In place of a token, where people must type it. */
  secret?: string;
}

/** Makes a short-lived secret that is good once. Only its hash is kept. */
export async function issueTicket(
  { tx, now }: Change,
  purpose: TicketPurpose,
  subjectId: string,
  { lifetime, facts = {}, secret = newToken() }: TicketTerms,
): Promise<string> {
  await tx.ticket.create({
    data: {
      hash: hashToken(secret),
      purpose,
      subjectId,
      facts: JSON.stringify(facts),
      expiresAt: later(now, lifetime),
    },
  });
  return secret;
}

export function findTicket(core: Core, purpose: TicketPurpose, secret: string): Promise<Ticket | null> {
  return readTicket(core.store.read, core.clock.now(), purpose, secret);
}

/** `null` if it is unknown, expired or spent. If the change is refused, the ticket stays good. */
export async function spendTicket(
  { tx, now }: Change,
  purpose: TicketPurpose,
  secret: string,
): Promise<Ticket | null> {
  const ticket = await readTicket(tx, now, purpose, secret);
  if (!ticket) return null;

  const { count } = await tx.ticket.deleteMany({ where: { hash: hashToken(secret) } });
  return count === 1 ? ticket : null;
}

export async function dropTickets({ tx }: Change, purpose: TicketPurpose, subjectId: string): Promise<void> {
  await tx.ticket.deleteMany({ where: { subjectId, purpose } });
}

async function readTicket(
  db: Reader,
  now: Date,
  purpose: TicketPurpose,
  secret: string,
): Promise<Ticket | null> {
  const row = await db.ticket.findFirst({
    where: { hash: hashToken(secret), purpose, expiresAt: { gt: now } },
  });
  return row && { subjectId: row.subjectId, facts: JSON.parse(row.facts) };
}
