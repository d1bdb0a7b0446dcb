/** What a mail says. Every string is literal text. */
export interface Mail {
  to: string;
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  smallPrint?: string;
}

export interface Mailer {
  /** `key` is the same on every attempt at one mail. Fails with a `MailError`. */
  send(mail: Mail, key: string): Promise<void>;
  /** Connects and signs in, sending nothing. Absent where there is no server to ask. */
  check?(): Promise<void>;
}

export class MailError extends Error {
  constructor(
    message: string,
    /** The server refused this mail for good, as for an unknown mailbox. */
    readonly isPermanent: boolean,
    /** Nodemailer's name for the kind of failure, like `EAUTH`. */
    readonly code?: string,
  ) {
    super(message);
  }
}
