import { randomBytes } from 'node:crypto';
import type { MessageBody } from './message-rules.js';

export interface SlackUser {
  id: string;
  name: string;
  /** Another workspace's id makes them a Slack Connect outsider. */
  teamId: string;
  rank: 'owner' | 'admin' | 'member';
  email?: string;
  isEmailConfirmed: boolean;
  isBot?: boolean;
  isDeleted?: boolean;
  takesNoDirectMessages?: boolean;
}

export interface SlackChannel {
  id: string;
  name: string;
  isPrivate?: boolean;
  isArchived?: boolean;
  hasBot?: boolean;
  /** Set on the bot's conversation with one user. */
  directWith?: SlackUser;
}

export interface SlackMessage {
  ts: string;
  channel: SlackChannel;
  body: MessageBody;
  /** Set on an ephemeral message. */
  onlyFor?: SlackUser;
}

export function slackId(prefix: string): string {
  return `${prefix}${randomBytes(5).toString('hex').toUpperCase()}`;
}

export function handleOf(user: SlackUser): string {
  return user.name.toLowerCase().replace(/[^a-z0-9]+/g, '.');
}

/** One workspace with the app installed: its people, channels and messages. */
export class Workspace {
  readonly id = slackId('T');
  readonly botToken = `xoxb-${slackId('')}`;
  readonly botId = slackId('B');
  readonly users = new Map<string, SlackUser>();
  readonly channels = new Map<string, SlackChannel>();
  readonly messages: SlackMessage[] = [];
  readonly botUser = this.addUser('Usher', { isBot: true });

  constructor(
    readonly name: string,
    readonly scopes: Set<string>,
  ) {}

  addUser(name: string, traits: Partial<SlackUser> = {}): SlackUser {
    const defaults = { id: slackId('U'), teamId: this.id, rank: 'member', isEmailConfirmed: true } as const;
    const user = { ...defaults, name, ...traits };
    this.users.set(user.id, user);
    return user;
  }

  addChannel(name: string, traits: Partial<SlackChannel> = {}): SlackChannel {
    const channel = { id: slackId('C'), name, ...traits };
    this.channels.set(channel.id, channel);
    return channel;
  }

  directChannel(user: SlackUser): SlackChannel {
    const id = `D${user.id.slice(1)}`;
    return this.channels.get(id) ?? this.addChannel('directmessage', { id, directWith: user, hasBot: true });
  }

  addMessage(channel: SlackChannel, body: MessageBody, onlyFor?: SlackUser): SlackMessage {
    const ts = `1700000000.${String(this.messages.length).padStart(6, '0')}`;
    const message = { ts, channel, body, onlyFor };
    this.messages.push(message);
    return message;
  }

  /** What stays in a channel, so no ephemeral messages. */
  history(channel: SlackChannel): SlackMessage[] {
    return this.messages.filter((message) => message.channel === channel && !message.onlyFor);
  }
}
