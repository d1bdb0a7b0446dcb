import { requireAddress } from '../address.js';
import { type Core, makeChange } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';
import { spend } from '../rate-limits.js';
import { Refusal } from '../refusal.js';
import { issueTicket } from '../tickets.js';
import { HOUR } from '../time.js';
import { domainNotAllowed, domainOf } from './invite-checks.js';
import { viewInvite } from './view-invite.js';

/** What the job mails, sealed. */
export interface DomainProof {
  email: string;
  token: string;
  proof: string;
}

/**
 * A link for one domain lets in only a verified address, and a newcomer has no account to verify. So the link is
 * mailed to them, with a proof that registering accepts in place of verification.
 */
export async function mailDomainProof(
  core: Core,
  clientAddress: string,
  token: string,
  typed: string,
): Promise<string> {
  const { invite } = await viewInvite(core, token);
  const email = requireAddress('email', typed);

  if (domainOf(email) !== invite.domain) throw domainNotAllowed(invite);
  if (!core.canMail())
    throw new Refusal(
      'unavailable',
      'This Usher sends no mail, so it cannot verify your address. Ask for a personal invite.',
    );

  await spend(core.limits, 'RECIPIENT', email);
  await spend(core.limits, 'INVITE', clientAddress);

  await makeChange(core, { personId: null, via: 'web' }, async (change) => {
    const proof = await issueTicket(change, 'domain-proof', invite.id, { lifetime: HOUR, facts: { email } });
    const secret = JSON.stringify({ email, token, proof } satisfies DomainProof);
    await queueJob(change, 'mail-domain-proof', {}, { lane: invite.id, secret });
  });
  return email;
}
