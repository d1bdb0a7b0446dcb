import { InteractionResponseType as Callback, InteractionType, MessageFlags } from 'discord.js';
import { checkMessage, type MessageBody } from './message-rules.js';
import { demand, isSized, Violation } from './refusal.js';
import type { Account, Message, Room, World } from './world.js';

export const ACK_DEADLINE_MS = 3000;

type Choice = { name: string; value: string };
export type CallbackBody = { type: number; data?: MessageBody & { choices?: Choice[] } };

const CALLBACKS: Record<number, number[]> = {
  [InteractionType.ApplicationCommand]: [4, 5],
  [InteractionType.MessageComponent]: [4, 5, 6, 7],
  [InteractionType.ApplicationCommandAutocomplete]: [8],
};

/** One interaction, and everything that the bot answered to it. */
export class Exchange {
  readonly id: string;
  readonly token: string;
  readonly sentAt = performance.now();
  /** The messages written or edited in answer, in order. */
  readonly replies: Message[] = [];
  payload: unknown;
  ackLatencyMs?: number;
  choices?: Choice[];
  isWithdrawn = false;
  private original?: Message;

  constructor(
    private readonly world: World,
    readonly type: InteractionType,
    readonly account: Account,
    readonly room: Room,
    private readonly pressed?: Message,
  ) {
    this.id = world.newId();
    this.token = `interaction-token-${this.id}`;
  }

  acknowledge({ type, data = {} }: CallbackBody, receivedAt: number): void {
    if (this.ackLatencyMs !== undefined)
      throw new Violation(400, 40060, 'Interaction has already been acknowledged.');
    this.ackLatencyMs = receivedAt - this.sentAt;
    if (this.ackLatencyMs > ACK_DEADLINE_MS) throw new Violation(404, 10062, 'Unknown interaction: late ack');
    demand(CALLBACKS[this.type]?.includes(type), `callback type ${type} suits the interaction`);

    if (type === Callback.ApplicationCommandAutocompleteResult) {
      const { choices = [] } = data;
      demand(choices.length <= 25, 'there are at most 25 suggestions');
      for (const { name, value } of choices)
        demand(isSized(name, 100) && value.length <= 100, 'a suggestion fits');
      this.choices = choices;
      return;
    }

    const isUpdate = type === Callback.DeferredMessageUpdate || type === Callback.UpdateMessage;
    this.original = isUpdate ? this.pressed : this.addMessage({ flags: data.flags });

    if (type === Callback.ChannelMessageWithSource || type === Callback.UpdateMessage) this.edit(data);
    else demand(!((data.flags ?? 0) & ~MessageFlags.Ephemeral), 'a defer takes no flag but ephemeral');
  }

  /** Who sees a message is settled by the first response: an edit cannot change it. */
  edit(body: MessageBody): Message {
    const original = this.acknowledged();
    // Mentions are parsed afresh on each edit, by that edit's own rule.
    const edited = { ...original.body, allowed_mentions: undefined, ...body };
    checkMessage(edited);

    original.body = edited;
    if (!this.replies.includes(original)) this.replies.push(original);
    return original;
  }

  followUp(body: MessageBody): Message {
    const isPlaceholder = this.acknowledged() !== this.pressed && this.replies.length === 0;
    if (isPlaceholder) return this.edit(body);

    checkMessage(body);
    const message = this.addMessage(body);
    this.replies.push(message);
    return message;
  }

  withdraw(): void {
    this.world.messages.splice(this.world.messages.indexOf(this.acknowledged()), 1);
    this.original = undefined;
    this.isWithdrawn = true;
  }

  private acknowledged(): Message {
    if (!this.original) throw new Violation(404, 10015, 'Unknown Webhook');
    return this.original;
  }

  private addMessage(body: MessageBody): Message {
    const isEphemeral = (body.flags ?? 0) & MessageFlags.Ephemeral;
    return this.world.addMessage(this.room, body, isEphemeral ? this.account : undefined);
  }
}
