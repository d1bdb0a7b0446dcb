import type { Finding } from '../../chat/finding.js';
import { type Config, isReachable } from '../../config.js';
import { oneLine } from '../../core/user-text.js';
import { MailError } from '../../mail/mailer.js';

const SUBJECT = 'Mail server';

const CURES: Record<string, string> = {
  EAUTH: 'Check the user and password in SMTP_URL, and percent-encode any of @ : / # % in them.',
  EDNS: 'Check the host in SMTP_URL.',
};
const USUAL_CURE =
  'Check the host and port in SMTP_URL, and the server’s certificate. Port 465 takes smtps://, and 587 or 25 takes smtp://.';

/** Connects and signs in, sending nothing. */
export async function checkMail(config: Config): Promise<Finding[]> {
  if (!config.smtp) return [];

  const { createSmtpMailer } = await import('../../mail/smtp-mailer.js');
  const { host } = new URL(config.smtp.url);

  try {
    await createSmtpMailer(config.smtp).check();
  } catch (error) {
    if (!(error instanceof MailError)) throw error;

    const detail = `${host} cannot be used (${oneLine(error.message)}). ${CURES[error.code ?? ''] ?? USUAL_CURE}`;
    return [{ verdict: 'failure', subject: SUBJECT, detail }];
  }

  if (isReachable(config))
    return [{ verdict: 'ok', subject: SUBJECT, detail: `${host} answers, and lets Usher in.` }];

  const detail = `${host} answers, but Usher sends no mail whose links nobody could open. Set PUBLIC_URL.`;
  return [{ verdict: 'warning', subject: SUBJECT, detail }];
}
