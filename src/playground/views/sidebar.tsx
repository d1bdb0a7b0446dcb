import type { VNode } from 'preact';
import type { Person } from '../directory.js';
import { seatAddress } from '../seat.js';
import { Avatar } from './avatar.js';
import type { Scene } from './scene.js';

const RANKS = { owner: 'Workspace owner', admin: 'Workspace admin', member: 'Colleague' } as const;

export function Sidebar(scene: Scene): VNode {
  const { directory, log, inbox, seat } = scene;
  const { person, isInbox } = seat;
  const open = isInbox ? undefined : seat.channel;

  return (
    <>
      <nav class="conversations" aria-labelledby="conversations-title">
        <h2 id="conversations-title">Conversations</h2>
        {[...directory.channelsSeenBy(person), null].map((channel) => (
          <a href={seatAddress({ person, channel })} aria-current={channel === open && 'page'}>
            {channel ? <span class="hash">#</span> : <Avatar />}
            <span class="name">
              {channel?.name ?? 'Usher'} {channel?.isPrivate && <small>Private</small>}
            </span>
            <Unread count={channel === open ? 0 : log.countUnread({ person, channel })} />
          </a>
        ))}
        <a href={seatAddress({ person, channel: null, isInbox: true })} aria-current={isInbox && 'page'}>
          <span class="hash" aria-hidden="true">
            @
          </span>
          <span class="name">Inbox</span>
          <Unread count={isInbox ? 0 : inbox.countUnread()} />
        </a>
      </nav>
      <nav class="people" aria-labelledby="people-title">
        <h2 id="people-title">Play as</h2>
        {directory.humans().map((human) => (
          <PersonLink person={human} scene={scene} />
        ))}
      </nav>
    </>
  );
}

function PersonLink({ person, scene: { log, seat, directory } }: { person: Person; scene: Scene }): VNode {
  const isCurrent = person === seat.person;
  const unread = isCurrent ? 0 : log.countUnread({ person, channel: null });
  const sameChannel = directory.channelsSeenBy(person).find((seen) => seen === seat.channel);
  const channel = unread > 0 ? null : (sameChannel ?? directory.general);

  return (
    <a href={seatAddress({ person, channel })} aria-current={isCurrent}>
      <Avatar person={person} />
      <span class="name">
        {person.user.name} <small>{RANKS[person.user.rank]}</small>
      </span>
      <Unread count={unread} />
    </a>
  );
}

function Unread({ count }: { count: number }): VNode | null {
  if (count === 0) return null;

  return (
    <span class="badge">
      {count}
      <span class="unseen"> unread</span>
    </span>
  );
}
