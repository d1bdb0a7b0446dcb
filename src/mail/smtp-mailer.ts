import { createTransport } from 'nodemailer';
import { MailError, type Mailer } from './mailer.js';
import { mailHtml, mailText } from './render-mail.js';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 20_000 };

export interface SmtpSettings {
  url: string;
  from: string;
}

export function createSmtpMailer({ url, from }: SmtpSettings): Required<Mailer> {
  const address = new URL(url);
  for (const [name, value] of Object.entries(TIMEOUTS)) {
    if (!address.searchParams.has(name)) address.searchParams.set(name, String(value));
  }

  const transport = createTransport(address.href);
  const domain = /@([^\s>]+)/.exec(from)?.[1];

  return {
    async check() {
      await transport.verify().catch(rethrow);
    },

    async send(mail, key) {
      await transport
        .sendMail({
          from,
          to: { name: '', address: mail.to },
          subject: mail.subject,
          text: mailText(mail),
          html: mailHtml(mail),
          // Mailboxes drop a second copy, should a crash make Usher send one.
          messageId: `<${key}@${domain}>`,
          headers: { 'Auto-Submitted': 'auto-generated' },
        })
        .catch(rethrow);
    },
  };
}

/** A refusal of Usher's own sign-in or sender is the operator's to mend, and the mail waits for that. */
function rethrow({
  message,
  responseCode = 0,
  command = '',
  code,
}: Error & { code?: string; responseCode?: number; command?: string }): never {
  throw new MailError(message, responseCode >= 500 && /^(RCPT|DATA)/.test(command), code);
}
