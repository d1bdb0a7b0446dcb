import type { VNode } from 'preact';
import { plainText } from '../../chat/plain-text.js';
import type { Message } from '../message-log.js';
import { Avatar } from './avatar.js';
import { CardView } from './card-view.js';
import { Mails } from './mails.js';
import type { Scene } from './scene.js';
import { SentAt } from './sent-at.js';

export function Messages(scene: Scene): VNode {
  const { person, channel, isInbox } = scene.seat;
  if (isInbox) return <Mails {...scene} />;

  return (
    <>
      <div class="opening" id="opening">
        <h2>{channel ? `Welcome to #${channel.name}` : `Usher and ${person.user.name}`}</h2>
        <p>
          {channel
            ? 'Usher answers your commands in private, and tells the channel who joins.'
            : 'Invites arrive here, and so does news of the ones that you sent.'}
        </p>
      </div>
      {scene.log.visibleFrom(scene.seat).map((message) => (
        <MessageView message={message} scene={scene} />
      ))}
    </>
  );
}

function MessageView({ message, scene }: { message: Message; scene: Scene }): VNode {
  const { author, card, privateTo, prompt } = message;

  return (
    <article
      id={message.id}
      class={privateTo ? 'message private' : 'message'}
      data-revision={message.revision}
    >
      {prompt && (
        <p class="prompt">
          You typed <code>{prompt}</code>
        </p>
      )}
      <Avatar person={author} />
      <header>
        <strong>{author?.user.name ?? 'Usher'}</strong>
        {!author && <span class="tag">App</span>}
        <SentAt at={message.sentAt} />
        {privateTo && <span class="only-you">Only visible to you</span>}
      </header>
      {author ? <p class="said">{plainText(card)}</p> : <CardView card={card} directory={scene.directory} />}
    </article>
  );
}
