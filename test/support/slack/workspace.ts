import { randomBytes } from 'node:crypto';
import type { MessageBody } from './message-rules.js';
import { type Arguments, refuse } from './refusal.js';
import { Views } from './views.js';

export type SlackEvent = { type: string } & Record<string, unknown>;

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
  guest?: 'single-channel' | 'multi-channel';
  /** Left out of `users.list`, as when its pages shift. */
  isUnlisted?: boolean;
  takesNoDirectMessages?: boolean;
}

export interface SlackChannel {
  id: string;
  name: string;
  isPrivate?: boolean;
  isArchived?: boolean;
  isGeneral?: boolean;
  /** Over Slack Connect. */
  isShared?: boolean;
  hasBot?: boolean;
  /** Without the bot. */
  members: Set<string>;
  /** Set on the bot's conversation with one user. */
  directWith?: SlackUser;
}

export interface SlackGroup {
  id: string;
  handle: string;
  members: Set<string>;
  /** By an identity provider. */
  isManaged?: boolean;
  disabledBy?: SlackUser;
  updatedBy?: SlackUser;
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

export function describeGroup({ id, handle, isManaged, disabledBy, updatedBy }: SlackGroup): object {
  return {
    id,
    handle,
    name: handle,
    is_external: Boolean(isManaged),
    auto_type: null,
    date_delete: disabledBy ? 1_700_000_000 : 0,
    deleted_by: disabledBy?.id ?? null,
    updated_by: updatedBy?.id,
  };
}

/** One workspace: its people, channels, user groups and messages, and the app's tokens there. */
export class Workspace {
  isOnFreePlan = false;
  onlyAdminsManageGroups = false;
  /** Where only admins may remove people. Real Slack starts with `public` on. */
  restrictsRemoval = { public: false, private: false };
  /** Slack does not document whether it does. */
  takesListsForDisabledGroups = false;
  maxPageSize = 200;

  /** The newest of `tokens`. */
  botToken = '';
  refreshToken?: string;
  /** Each bot token so far, with when it expires. */
  readonly tokens = new Map<string, number | 'revoked'>();

  readonly id = slackId('T');
  readonly groups = new Map<string, SlackGroup>();
  readonly views = new Views();
  readonly botId = slackId('B');
  readonly users = new Map<string, SlackUser>();
  readonly channels = new Map<string, SlackChannel>();
  readonly messages: SlackMessage[] = [];
  readonly botUser = this.addUser('Usher', { isBot: true });

  constructor(
    readonly name: string,
    readonly scopes: Set<string>,
    readonly emit: (event: SlackEvent) => void = () => {},
  ) {}

  install(scopes: readonly string[]): void {
    for (const scope of scopes) this.scopes.add(scope);
    if (this.tokens.get(this.botToken) === Infinity) return;

    this.botToken = slackId('xoxb-');
    this.tokens.set(this.botToken, Infinity);
  }

  rotate(lifetimeSeconds: number): void {
    this.botToken = slackId('xoxe.xoxb-');
    this.refreshToken = slackId('xoxe-');
    this.tokens.set(this.botToken, Date.now() + lifetimeSeconds * 1000);
  }

  uninstall(): void {
    for (const token of this.tokens.keys()) this.tokens.set(token, 'revoked');
    this.refreshToken = undefined;

    this.emit({ type: 'tokens_revoked', tokens: { bot: [this.botUser.id] } });
    this.emit({ type: 'app_uninstalled' });
  }

  user(id = ''): SlackUser {
    return this.users.get(id) ?? refuse('user_not_found');
  }

  describeUser(user: SlackUser): object {
    const email = this.scopes.has('users:read.email') ? user.email : undefined;

    return {
      id: user.id,
      team_id: user.teamId,
      name: handleOf(user),
      real_name: user.name,
      profile: { real_name: user.name, display_name: '', email },
      deleted: Boolean(user.isDeleted),
      is_bot: Boolean(user.isBot),
      is_admin: user.rank !== 'member',
      is_owner: user.rank === 'owner',
      is_restricted: Boolean(user.guest),
      is_ultra_restricted: user.guest === 'single-channel',
      is_email_confirmed: user.isEmailConfirmed,
    };
  }

  setDeactivated(user: SlackUser, isDeleted: boolean): void {
    user.isDeleted = isDeleted;
    if (isDeleted) {
      for (const { members } of [...this.channels.values(), ...this.groups.values()]) members.delete(user.id);
    }

    this.emit({ type: 'user_change', user: this.describeUser(user) });
  }

  visibleChannel(id = ''): SlackChannel {
    const channel = this.channels.get(id);
    return channel && (channel.hasBot || !channel.isPrivate) ? channel : refuse('channel_not_found');
  }

  /** The app hears only of channels that its bot is in, and of its own changes too. */
  setInChannel(channel: SlackChannel, user: SlackUser, isIn: boolean): void {
    if (user === this.botUser) channel.hasBot = isIn;
    else if (channel.members.has(user.id) === isIn) return;
    else channel.members[isIn ? 'add' : 'delete'](user.id);

    const type = isIn ? 'member_joined_channel' : 'member_left_channel';
    if (channel.hasBot) this.emit({ type, user: user.id, channel: channel.id, team: user.teamId });
  }

  changeChannel(channel: SlackChannel, change: 'archive' | 'unarchive' | 'deleted'): void {
    channel.isArchived = change === 'archive';
    if (change === 'deleted') this.channels.delete(channel.id);

    if (!channel.isPrivate) this.emit({ type: `channel_${change}`, channel: channel.id });
    else if (channel.hasBot) this.emit({ type: `group_${change}`, channel: channel.id });
  }

  addGroup(handle: string, traits: Partial<SlackGroup> = {}): SlackGroup {
    const group = { id: slackId('S'), handle, members: new Set<string>(), ...traits };
    this.groups.set(group.id, group);
    return group;
  }

  changeGroup(group: SlackGroup, by: SlackUser, change: Partial<SlackGroup>): void {
    Object.assign(group, change, { updatedBy: by });
    this.emit({ type: 'subteam_updated', subteam: describeGroup(group) });
  }

  /** Adding someone to a disabled group enables it with them alone. */
  setInGroup(group: SlackGroup, user: SlackUser, isIn: boolean, by: SlackUser): void {
    if (group.disabledBy && !isIn) return;

    const members = new Set(group.disabledBy ? [] : group.members);
    members[isIn ? 'add' : 'delete'](user.id);
    this.changeGroup(group, by, { members, disabledBy: undefined });
  }

  page(all: unknown[], { cursor = '0', limit = '100' }: Arguments): object {
    const end = Number(cursor) + Math.min(Number(limit), this.maxPageSize);
    return {
      members: all.slice(Number(cursor), end),
      response_metadata: { next_cursor: end < all.length ? String(end) : '' },
    };
  }

  addUser(name: string, traits: Partial<SlackUser> = {}): SlackUser {
    const defaults = { id: slackId('U'), teamId: this.id, rank: 'member', isEmailConfirmed: true } as const;
    const user = { ...defaults, name, ...traits };
    this.users.set(user.id, user);
    return user;
  }

  addChannel(name: string, traits: Partial<SlackChannel> = {}): SlackChannel {
    const channel = { id: slackId('C'), name, members: new Set<string>(), ...traits };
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
