import { randomUUID } from 'node:crypto';
import { card, text } from '../chat/cards.js';
import { readCommandName } from '../chat/command-names.js';
import type { Chat, ChatEvent, ChatWorkspace, Origin, Reply } from '../chat/platform.js';
import type { Directory } from './directory.js';
import type { Message, MessageLog } from './message-log.js';
import { PlaygroundRefusal } from './playground-refusal.js';
import { resolveMentions } from './resolve-mentions.js';
import { conversationOf, type Seat } from './seat.js';

const NOT_A_COMMAND = 'Type / to see the commands, or try /team help.';

/** Plays the chat app's part: takes what people type and press to `Chat`, and files the replies. */
export class ChatClient {
  private chat: Chat | null = null;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly workspace: ChatWorkspace,
    private readonly directory: Directory,
    private readonly log: MessageLog,
  ) {}

  get isConnected(): boolean {
    return this.chat !== null;
  }

  connect(chat: Chat): void {
    this.chat = chat;
  }

  async disconnect(): Promise<void> {
    this.chat = null;
    await Promise.allSettled(this.underWay);
  }

  requireChat(): Chat {
    if (this.chat) return this.chat;
    throw new PlaygroundRefusal('unavailable', 'Usher is starting or stopping. Try again in a moment.');
  }

  /** A stopped Usher is never told, as on a real platform. */
  async tell(event: ChatEvent): Promise<void> {
    if (this.chat) await this.track(this.chat.hear(event));
  }

  async send(seat: Seat, typed: string): Promise<Message | null> {
    if (!typed.startsWith('/')) return this.say(seat, typed);

    const [name = ''] = typed.split(/\s/, 1);
    const found = readCommandName(name);
    if (!found || found.commandPrefix) {
      throw new PlaygroundRefusal(
        'invalid_input',
        `There is no command ${name.slice(0, 40)}. ${NOT_A_COMMAND}`,
      );
    }

    const options = resolveMentions(typed.slice(name.length).trim(), this.directory);
    const reply = await this.ask(seat, (chat, origin) => chat.runText(origin, found.command, options));
    if (!reply) return null;

    return this.log.add(conversationOf(seat), { card: reply.card, privateTo: seat.person, prompt: typed });
  }

  async press(seat: Seat, messageId: string, action: string): Promise<Message | null> {
    const message = this.log.find(messageId);
    if (!message) throw new PlaygroundRefusal('not_found', 'That message is gone. Run the command again.');

    const reply = await this.ask(seat, (chat, origin) => chat.press(origin, action));
    if (!reply) return null;

    if (reply.replaces && this.log.visibleFrom(seat).includes(message)) {
      return this.log.replace(message, reply.card);
    }
    return this.log.add(conversationOf(seat), { card: reply.card, privateTo: seat.person });
  }

  private say({ person, channel }: Seat, typed: string): Message {
    if (!channel) throw new PlaygroundRefusal('invalid_input', `Usher reads only commands. ${NOT_A_COMMAND}`);

    return this.log.add(channel.id, { card: card('info', text`${typed}`), author: person });
  }

  private ask(
    seat: Seat,
    call: (chat: Chat, origin: Origin) => Promise<Reply | null>,
  ): Promise<Reply | null> {
    const answer = call(this.requireChat(), {
      deliveryId: randomUUID(),
      workspace: this.workspace,
      channelId: seat.channel?.id ?? null,
      user: seat.person.user,
    });

    return this.track(answer);
  }

  private track<Result>(call: Promise<Result>): Promise<Result> {
    this.underWay.add(call);
    return call.finally(() => this.underWay.delete(call));
  }
}
