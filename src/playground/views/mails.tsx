import type { VNode } from 'preact';
import type { KeptMail } from '../inbox.js';
import { Avatar } from './avatar.js';
import { CopyButton } from './card-view.js';
import type { Scene } from './scene.js';
import { SentAt } from './sent-at.js';

export function Mails({ inbox }: Scene): VNode {
  return (
    <>
      <div class="opening" id="opening">
        <h2>Everyone’s mail</h2>
        <p>
          Each mail that Usher would have sent lands here, whatever its address, and goes no further. Try{' '}
          <code>/invite sam@example.com</code> in #general.
        </p>
      </div>
      {inbox.mails.map((mail) => (
        <MailView mail={mail} />
      ))}
    </>
  );
}

function MailView({ mail }: { mail: KeptMail }): VNode {
  const { action, smallPrint } = mail;

  return (
    <article id={mail.key} class="message">
      <Avatar />
      <header>
        <strong>To {mail.to}</strong>
        <span class="tag">Mail</span>
        <SentAt at={mail.sentAt} />
      </header>
      <div class="card mail">
        <h2>{mail.subject}</h2>
        {mail.paragraphs.map((paragraph) => (
          <p>{paragraph}</p>
        ))}
        {action && (
          <p class="copy-row">
            <a class="button small primary" href={action.url} target="_blank" rel="noreferrer">
              {action.label}
            </a>
            <CopyButton text={action.url} />
          </p>
        )}
        {smallPrint && <p class="hint">{smallPrint}</p>}
      </div>
    </article>
  );
}
