import type { Change, Core } from '../core.js';
import { dropTickets, findTicket, issueTicket, type Ticket } from '../tickets.js';
import { DAY, HOUR } from '../time.js';
import { queueJob } from './queue-job.js';

export const MAILED_TICKET_LIFETIMES = { verify: 3 * DAY, reset: HOUR, 'same-address': HOUR } as const;

export type MailedPurpose = keyof typeof MAILED_TICKET_LIFETIMES;

/** Mails an account a link that is good once, in place of any earlier one. Does nothing with no mail server. */
export async function mailTicket(
  change: Change,
  purpose: MailedPurpose,
  personId: string,
  facts?: Ticket['facts'],
): Promise<void> {
  if (!change.core.canMail()) return;

  await dropTickets(change, purpose, personId);
  const secret = await issueTicket(change, purpose, personId, {
    lifetime: MAILED_TICKET_LIFETIMES[purpose],
    facts,
  });
  await queueJob(change, 'mail-ticket', { purpose }, { lane: personId, secret });
}

/** Where a ticket goes, unless it has died while waiting. */
export async function findTicketAddress(
  core: Core,
  purpose: MailedPurpose,
  secret: string,
): Promise<string | null> {
  const ticket = await findTicket(core, purpose, secret);
  const account =
    ticket && (await core.store.read.account.findUnique({ where: { personId: ticket.subjectId } }));
  return account?.email ?? null;
}
