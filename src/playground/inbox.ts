import type { Mail, Mailer } from '../mail/mailer.js';

const MAX_MAILS = 200;

export interface KeptMail extends Mail {
  key: string;
  sentAt: Date;
  isRead: boolean;
}

/** Takes the mail server's place, for every address. In memory only, since mails hold tokens. */
export class Inbox implements Mailer {
  /** Oldest first. */
  mails: KeptMail[] = [];

  constructor(private readonly onChange: () => void) {}

  async send(mail: Mail, key: string): Promise<void> {
    if (this.mails.some((kept) => kept.key === key)) return;

    this.mails = [...this.mails, { ...mail, key, sentAt: new Date(), isRead: false }].slice(-MAX_MAILS);
    this.onChange();
  }

  countUnread(): number {
    return this.mails.filter(({ isRead }) => !isRead).length;
  }

  markRead(): void {
    if (this.countUnread() === 0) return;

    for (const mail of this.mails) mail.isRead = true;
    this.onChange();
  }
}
