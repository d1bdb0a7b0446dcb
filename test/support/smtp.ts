import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

export interface ReceivedMail {
  to: string;
  subject: string;
  text: string;
  html: string;
  /** Those of the text part, in order. */
  links: string[];
  raw: string;
}

const smtpError = (responseCode: number, message: string) =>
  Object.assign(new Error(message), { responseCode });

/** A real mail server on loopback. Give its `env` to Usher. */
export async function startSmtp() {
  const messages: ReceivedMail[] = [];
  const refused = new Set<string>();
  let isDown = false;

  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect: (_session, done) => done(isDown ? smtpError(421, 'Service not available') : null),
    onMailFrom: (_from, _session, done) => done(isDown ? smtpError(421, 'Service not available') : null),
    onRcptTo: ({ address }, _session, done) =>
      done(refused.has(address) ? smtpError(550, 'No such mailbox') : null),
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);

      buffer(stream)
        .then(async (raw) => {
          const { subject = '', text = '', html = '' } = await PostalMime.parse(raw);
          const links = [...text.matchAll(/https?:\/\/\S+/g)].map(([link]) => link);

          for (const to of recipients) messages.push({ to, subject, text, html, links, raw: raw.toString() });
        })
        .then(() => done(), done);
    },
  });

  // A client that hangs up, as Usher does when it stops, is no failure of the server's.
  server.on('error', () => {});
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.server.address() as AddressInfo;

  return {
    env: { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: 'Usher <usher@example.com>' },
    messages,
    /** Answers 550 for that address, until the function that it returns is called. */
    refuse(address: string) {
      refused.add(address);
      return () => void refused.delete(address);
    },
    /** Answers 421 to everything. */
    goDown() {
      isDown = true;
    },
    comeBack() {
      isDown = false;
    },
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
