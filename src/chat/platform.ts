import type { FastifyInstance } from 'fastify';
import type { ChatEvent } from '../core/people/chat-event.js';
import type { ChatUser, ChatWorkspace, PlatformName } from '../core/people/chat-user.js';
import type { AccessPlatform } from './access-platform.js';
import type { Card } from './cards.js';
import type { CommandName, RootCommand } from './command-table.js';
import type { OutsiderPlatform, SignInPlatform } from './sign-in-platform.js';

export type { ChatEvent, ChatUser, ChatWorkspace, PlatformName };

/** Who did something in chat, and where. */
export interface Origin {
  /** The same each time that the platform repeats this delivery, and different for every other. */
  deliveryId: string;
  workspace: ChatWorkspace;
  /** `null` in a DM, or wherever else nothing can be announced. */
  channelId: string | null;
  user: ChatUser;
}

/** Options by their names in the command table, as text. Mentions are `<@user>`, `<#channel>`, `<@&role>`, `<!subteam^group>`. */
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
 * A method that gives a card never throws: a failure comes back as one.
 */
export interface Chat {
  /** A command as typed text. `isEscaped`: the text has Slack's `&amp;`, `&lt;` and `&gt;`. */
  runText(origin: Origin, command: RootCommand, text: string, isEscaped?: boolean): Promise<Reply | null>;
  /** A command whose options the platform has already taken apart. */
  run(origin: Origin, command: CommandName, options: RawOptions): Promise<Reply | null>;
  press(origin: Origin, action: string): Promise<Reply | null>;
  /** Up to 25 values for an option that the command table marks with `suggests`. */
  suggest(origin: Origin, command: CommandName, option: string, typed: string): Promise<Suggestion[]>;
  /** Someone's own page: their teams, the invites waiting for them, and their live links. */
  home(origin: Omit<Origin, 'deliveryId'>): Promise<Card>;
  /** Resolves once the event is committed. Events of workspaces that may not use this instance are dropped. */
  hear(event: ChatEvent): Promise<void>;
  readonly credentials: Credentials;
}

/** What an adapter keeps for each workspace that installed it. Stored sealed, and dropped on an uninstall. */
export interface Credentials {
  find(workspaceId: string): Promise<string | null>;
  /** `false`, keeping nothing, for a workspace that may not use this instance. */
  save(workspace: ChatWorkspace, secret: string): Promise<boolean>;
  /** Makes this process the only one that renews them, until it saves, lets go or dies. `false` if another is at it. */
  hold(workspaceId: string): Promise<boolean>;
  letGo(workspaceId: string): Promise<void>;
}

export interface PlatformHealth {
  /** `misconfigured` does not mend by itself; `down` may. `off`: this process only calls the platform. */
  state: 'connecting' | 'up' | 'off' | 'down' | 'misconfigured';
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
  /** Where the platform can tell. `null` also for a user whose address it knows to be unconfirmed. */
  findUserByAddress?(workspaceId: string, email: string): Promise<ChatUser | null>;
  /**
   * Which of these users, few or thousands, are deactivated or no longer there. Fails rather than guess, and waits out
   * rate limits until `signal` aborts.
   */
  findMissing(workspaceId: string, userIds: string[], signal: AbortSignal): Promise<Set<string>>;

  /** Gives the adapter's own name for the message, for `editDirect`. */
  sendDirect(userId: string, message: Outgoing): Promise<string>;
  editDirect(messageId: string, message: Outgoing): Promise<void>;
  post(channelId: string, message: Outgoing): Promise<void>;

  /** Fetches what someone attached to a command, where the platform has files. Fails with a `Refusal`. */
  fetchFile?(workspaceId: string, url: string): Promise<Buffer>;

  readonly access: AccessPlatform;
  /** Present when the platform's client id and secret are set. */
  readonly signIn?: SignInPlatform;
  readonly outsiders?: OutsiderPlatform;
}
