import type { FastifyInstance } from 'fastify';
import type { ChatUser, ChatWorkspace, PlatformName } from '../core/people/chat-user.js';
import type { Card } from './cards.js';
import type { CommandName, RootCommand } from './command-table.js';

export type { ChatUser, ChatWorkspace, PlatformName };

/** Who did something in chat, and where. */
export interface Origin {
  /** The same each time that the platform repeats this delivery, and different for every other. */
  deliveryId: string;
  workspace: ChatWorkspace;
  /** `null` in a DM, or wherever else nothing can be announced. */
  channelId: string | null;
  user: ChatUser;
}

/** Options by their names in the command table, as text. Users are `<@id>` and channels `<#id>`. */
export type RawOptions = Record<string, string>;

export interface Reply {
  card: Card;
  /** Whether the card takes the place of the message whose button was pressed, or is a new private one. */
  replaces: boolean;
}

export interface Suggestion {
  label: string;
  value: string;
}

/**
 * What an adapter calls. Replies are private to the caller, and `null` for a repeated delivery.
 * No method throws: a failure comes back as a card.
 */
export interface Chat {
  /** A command as typed text. `isEscaped`: the text has Slack's `&amp;`, `&lt;` and `&gt;`. */
  runText(origin: Origin, command: RootCommand, text: string, isEscaped?: boolean): Promise<Reply | null>;
  /** A command whose options the platform has already taken apart. */
  run(origin: Origin, command: CommandName, options: RawOptions): Promise<Reply | null>;
  press(origin: Origin, action: string): Promise<Reply | null>;
  /** Up to 25 values for an option that the command table marks with `suggests`. */
  suggest(origin: Origin, command: CommandName, option: string, typed: string): Promise<Suggestion[]>;
}

export interface PlatformHealth {
  /** `misconfigured` does not mend by itself; `down` may. */
  state: 'connecting' | 'up' | 'down' | 'misconfigured';
  /** One sentence with the cure, for the operator. */
  detail?: string;
}

export interface Outgoing {
  /** The workspace's id on its platform. */
  workspaceId: string;
  card: Card;
  /** The same on every attempt to send this message, for platforms that can drop a repeat. At most 25 characters. */
  key: string;
}

/** What an adapter fulfils. Calls to the platform fail with a `PlatformError`, and never retry a write. */
export interface Platform {
  readonly name: PlatformName;
  /** Adds the adapter's own HTTP routes, if it has any. Called before `start`. */
  routes?(server: FastifyInstance): void;
  /** Resolves after the first attempt to connect. Never rejects: trouble shows in `health` and in one log line. */
  start(chat: Chat): Promise<void>;
  /** Stops taking commands, and waits for those under way to be answered. */
  stop(): Promise<void>;
  health(): PlatformHealth;

  /** `null` for a user whom the workspace does not know. */
  findUser(workspaceId: string, userId: string): Promise<ChatUser | null>;
  sendDirect(userId: string, message: Outgoing): Promise<void>;
  post(channelId: string, message: Outgoing): Promise<void>;
}
