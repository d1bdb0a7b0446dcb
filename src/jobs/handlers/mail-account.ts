import { findTicketAddress } from '../../core/outbox/mail-ticket.js';
import { findMailbox } from '../../core/outbox/notify.js';
import { domainProofMail, noticeMail, ticketMail } from '../../mail/mails.js';
import { type JobHandler, requireSecret } from '../job-handler.js';

export const mailTicket: JobHandler<'mail-ticket'> = {
  async run(context) {
    const { core, site, mailer, id, payload } = context;
    const secret = requireSecret(context);
    const to = await findTicketAddress(core, payload.purpose, secret);

    if (to) await mailer().send(ticketMail(to, payload.purpose, secret, site), id);
  },
};

export const mailNotice: JobHandler<'mail-notice'> = {
  async run({ core, site, mailer, id, payload }) {
    const to = await findMailbox(core.store.read, payload.personId);

    if (to) await mailer().send(noticeMail(to, payload.notice, site), id);
  },
};

export const mailDomainProof: JobHandler<'mail-domain-proof'> = {
  run: (context) =>
    context.mailer().send(domainProofMail(JSON.parse(requireSecret(context)), context.site), context.id),
};
