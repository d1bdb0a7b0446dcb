import { randomUUID } from 'node:crypto';
import type { Card } from '../chat/cards.js';
import type { Person } from './directory.js';
import { conversationOf, type Seat } from './seat.js';

export const MAX_MESSAGES_PER_CONVERSATION = 200;

export interface NewMessage {
  card: Card;
  /** Absent for Usher. */
  author?: Person;
  /** Only this person sees it. */
  privateTo?: Person;
  /** The command that it answers, as typed. */
  prompt?: string;
  /** A second message with the same key is a repeat. */
  key?: string;
}

export interface Message extends NewMessage {
  id: string;
  conversation: string;
  sentAt: Date;
  revision: number;
  readBy: Set<Person>;
}

/** What was said, in memory only: DMs hold tokens, which must never reach a database. */
export class MessageLog {
  private readonly conversations = new Map<string, Message[]>();

  constructor(private readonly onChange: () => void) {}

  add(conversation: string, content: NewMessage): Message {
    const earlier = this.conversations.get(conversation) ?? [];
    const original = content.key && earlier.find(({ key }) => key === content.key);
    if (original) return original;

    const readBy = new Set([content.author, content.privateTo].filter((person) => person !== undefined));
    const message = { ...content, id: randomUUID(), conversation, sentAt: new Date(), revision: 0, readBy };
    this.conversations.set(conversation, [...earlier, message].slice(-MAX_MESSAGES_PER_CONVERSATION));

    this.onChange();
    return message;
  }

  replace(message: Message, card: Card): Message {
    message.card = card;
    message.revision++;

    this.onChange();
    return message;
  }

  find(id: string): Message | undefined {
    return [...this.conversations.values()].flat().find((message) => message.id === id);
  }

  /** Oldest first. */
  visibleFrom(seat: Seat): Message[] {
    const messages = this.conversations.get(conversationOf(seat)) ?? [];
    return messages.filter(({ privateTo }) => !privateTo || privateTo === seat.person);
  }

  countUnread(seat: Seat): number {
    return this.visibleFrom(seat).filter(({ readBy }) => !readBy.has(seat.person)).length;
  }

  markRead(seat: Seat): void {
    for (const { readBy } of this.visibleFrom(seat)) readBy.add(seat.person);
  }
}
