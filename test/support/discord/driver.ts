import { ApplicationCommandOptionType as Kind, PermissionFlagsBits } from 'discord.js';
import type { Channel, Driver, Options, Seen, Target, User } from '../driver.js';
import type { Value } from './command-rules.js';
import type { Exchange } from './exchange.js';
import { type Handle, PART_NUMBER, readMessages } from './read-message.js';
import { DiscordStandIn } from './stand-in.js';
import type { Account, Role, Room, Server } from './world.js';

/** With `oauth`, Usher is also given the client id and secret. */
export async function startDiscordDriver({ oauth = false } = {}): Promise<DiscordDriver> {
  const standIn = await new DiscordStandIn().listen();
  const { token, applicationId, clientSecret } = standIn.world;
  const env = {
    DISCORD_TOKEN: token,
    DISCORD_API_URL: standIn.apiUrl,
    ...(oauth && { DISCORD_CLIENT_ID: applicationId, DISCORD_CLIENT_SECRET: clientSecret }),
  };
  return new DiscordDriver(standIn, env, 'Acme', standIn.world.addAccount('Dana Reyes'));
}

type Env = { DISCORD_TOKEN: string; DISCORD_API_URL: string } & Record<string, string>;
type Permission = keyof typeof PermissionFlagsBits;

/** Plays the people of one server. */
export class DiscordDriver implements Driver {
  readonly platform = 'discord';
  readonly server: Server;
  readonly owner: User;
  readonly general: Channel;

  constructor(
    readonly standIn: DiscordStandIn,
    readonly env: Env,
    name: string,
    owner: Account,
  ) {
    this.server = standIn.addServer(name, owner);
    this.owner = asUser(owner);
    this.general = asChannel(standIn.addChannel(this.server, 'general'));
  }

  /** A driver for another server with the same bot. Attach and close only the first. */
  async addServer(name: string, owner = this.owner): Promise<DiscordDriver> {
    const driver = new DiscordDriver(this.standIn, this.env, name, this.account(owner));
    await this.standIn.gateway.flush();
    return driver;
  }

  attach(): Promise<void> {
    return this.standIn.ready();
  }

  close(): Promise<void> {
    return this.standIn.close();
  }

  async addUser(name: string, traits: Parameters<Driver['addUser']>[1] = {}): Promise<User> {
    const account = this.standIn.world.addAccount(name, traits.isBot);
    account.email = traits.email;
    this.server.members.set(account.id, { roles: traits.rank === 'admin' ? [this.server.adminRoleId] : [] });
    return asUser(account);
  }

  /** An account that is in no server. `comeBack` has it join this one. */
  addStranger(name: string, email?: string): User {
    return asUser(Object.assign(this.standIn.world.addAccount(name), { email }));
  }

  async addChannel(name: string, traits: { isShut?: boolean } = {}): Promise<Channel> {
    return asChannel(
      this.standIn.addChannel(this.server, name, traits.isShut ? PermissionFlagsBits.SendMessages : 0n),
    );
  }

  async closeDirectMessages(user: User): Promise<void> {
    this.account(user).takesDirectMessages = false;
  }

  async run(user: User, command: string, options: Options = {}, where = this.general): Promise<Seen> {
    const exchange = this.send(user, command, options, where);
    const seen = await this.reply(exchange);
    if (exchange.replies.some((reply) => !reply.onlyFor))
      throw new Error(`The reply to /${command} was public.`);
    return seen;
  }

  /** Sends a command without waiting for its reply. */
  send(user: User, command: string, options: Options = {}, where = this.general): Exchange {
    const values = Object.entries(options).map(([name, value]) => [name, this.enter(command, name, value)]);
    return this.standIn.interactions.command(
      this.account(user),
      this.room(where),
      command,
      Object.fromEntries(values),
    );
  }

  /** Waits for the whole reply, every part of it. */
  async reply(exchange: Exchange): Promise<Seen> {
    const isWhole = () => {
      const last = exchange.replies.at(-1);
      const [, part, parts] = PART_NUMBER.exec(last?.body.content ?? '') ?? [];
      return last !== undefined && part === parts;
    };
    await this.standIn.world.until(exchange.id, isWhole, 'a reply');
    return readMessages(this.standIn.world, exchange.replies);
  }

  async press(user: User, message: Seen, label: string): Promise<Seen> {
    const button = (message.handle as Handle).find((each) => each.label.startsWith(label));
    if (!button) throw new Error(`No button starts with "${label}" among: ${message.buttons.join(', ')}`);

    return this.reply(this.standIn.interactions.press(this.account(user), button.message, button.customId));
  }

  async suggest(user: User, command: string, option: string, typed: string) {
    const { interactions, world } = this.standIn;
    const exchange = interactions.command(
      this.account(user),
      this.room(this.general),
      command,
      { [option]: typed },
      option,
    );

    await world.until(exchange.id, () => exchange.choices !== undefined, 'suggestions');
    return (exchange.choices ?? []).map(({ name, value }) => ({ label: name, value }));
  }

  async directMessages(user: User): Promise<Seen[]> {
    return this.lastingMessages(this.standIn.world.directRoom(this.account(user)));
  }

  async channelMessages(channel: Channel): Promise<Seen[]> {
    return this.lastingMessages(this.room(channel));
  }

  /** Picks "Invite to team" in the context menu of `invitee`. */
  inviteFromMenu(user: User, invitee: User): Promise<Seen> {
    const { interactions } = this.standIn;
    return this.reply(
      interactions.pickFromMenu(
        this.account(user),
        this.room(this.general),
        'Invite to team',
        this.account(invitee),
      ),
    );
  }

  /** A role is at position 1 unless told. The bot's is at 10, and the admins' at 20. */
  async addTarget(name: string, traits: Partial<Role> = {}): Promise<Target> {
    const role = this.standIn.world.newRole(name, traits);
    await this.standIn.changes.addRole(this.server, role);
    return { kind: 'role', id: role.id, name };
  }

  get everyone(): Target {
    return { kind: 'role', id: this.server.id, name: '@everyone' };
  }

  async holders(target: Target): Promise<string[]> {
    const leftOut = [this.owner.id, this.standIn.world.bot.id];
    return [...this.server.members]
      .filter(([id, { roles }]) => roles.includes(target.id) && !leftOut.includes(id))
      .map(([id]) => id);
  }

  setHolding(user: User, target: Target, holds: boolean): Promise<void> {
    return this.standIn.changes.setHolding(this.server, this.account(user), target.id, holds);
  }

  async setOutOfReach(target: Target, isOutOfReach: boolean): Promise<void> {
    known(this.server.roles, target).position = isOutOfReach ? this.server.botRole.position + 1 : 1;
  }

  editRole(target: Target, edits: Partial<Role>): Promise<void> {
    return this.standIn.changes.editRole(this.server, known(this.server.roles, target), edits);
  }

  deleteRole(target: Target): Promise<void> {
    return this.standIn.changes.deleteRole(this.server, target.id);
  }

  /** At first the bot's role has ManageRoles, CreateInstantInvite and BanMembers. */
  setBotPermission(permission: Permission, isHeld: boolean): Promise<void> {
    const { botRole } = this.server;
    const bit = PermissionFlagsBits[permission];
    const permissions = isHeld ? botRole.permissions | bit : botRole.permissions & ~bit;
    return this.standIn.changes.editRole(this.server, botRole, { permissions });
  }

  depart(user: User): Promise<void> {
    return this.standIn.changes.leave(this.server, this.account(user));
  }

  /** Lifts any ban. They come back with no role, as on Discord. */
  comeBack(user: User): Promise<void> {
    this.server.bans.delete(user.id);
    return this.standIn.changes.join(this.server, this.account(user));
  }

  ban(user: User): Promise<void> {
    return this.standIn.changes.ban(this.server, this.account(user));
  }

  isInServer(user: User): boolean {
    return this.server.members.has(user.id);
  }

  /** Removes the bot from the server, or adds it again. */
  setInstalled(isInstalled: boolean): Promise<void> {
    return this.standIn.changes.setInstalled(this.server, isInstalled);
  }

  /** An outage of this server alone. */
  setUnavailable(isUnavailable: boolean): Promise<void> {
    return this.standIn.changes.setUnavailable(this.server, isUnavailable);
  }

  /** Whom Discord's consent page takes the browser to be. */
  signInAs(user: User): void {
    this.standIn.oauth.signedIn = this.account(user);
  }

  /** Answers the consent page without a browser, and gives the address that it would be sent back to. */
  async consent(authorizeUrl: string, choice: 'allow' | 'cancel'): Promise<string> {
    const { origin, pathname, searchParams } = new URL(authorizeUrl);
    if (origin + pathname !== new URL('/oauth2/authorize', this.standIn.apiUrl).href) {
      throw new Error(`${origin}${pathname} is not the stand-in's consent page.`);
    }
    return this.standIn.oauth.decide(searchParams, choice === 'allow');
  }

  account(user: User): Account {
    return known(this.standIn.world.accounts, user);
  }

  room(channel: Channel): Room {
    return known(this.standIn.world.rooms, channel);
  }

  private lastingMessages(room: Room): Seen[] {
    const { world } = this.standIn;
    return world.messages
      .filter((message) => message.room === room && !message.onlyFor)
      .map((message) => readMessages(world, [message]));
  }

  /** What Discord's client makes of a value entered in that option's field. */
  private enter(command: string, name: string, value: Options[string]): Value {
    let declared = this.standIn.world.commands;
    for (const word of command.split(' '))
      declared = declared.find((each) => each.name === word)?.options ?? [];
    const type = declared.find((option) => option.name === name)?.type;

    if (type === Kind.String) return [value].flat().map(asText).join(' ');
    if (typeof value === 'object') return Array.isArray(value) ? value.map(asText).join(' ') : value.id;
    return value;
  }
}

const asUser = ({ id, name }: Account): User => ({ kind: 'user', id, name });
const asChannel = ({ id, name }: Room): Channel => ({ kind: 'channel', id, name });

function asText(value: Value | User | Target): string {
  if (typeof value !== 'object') return String(value);
  return `<${{ user: '@', role: '@&', channel: '#', group: '!subteam^' }[value.kind]}${value.id}>`;
}

function known<Found>(all: Map<string, Found>, { id, name }: User | Channel | Target): Found {
  const found = all.get(id);
  if (!found) throw new Error(`The stand-in does not know ${name}.`);
  return found;
}
