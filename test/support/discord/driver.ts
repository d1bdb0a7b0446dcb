import { ApplicationCommandOptionType as Kind, PermissionFlagsBits } from 'discord.js';
import type { Channel, Driver, Options, Seen, User } from '../driver.js';
import type { Value } from './command-rules.js';
import type { Exchange } from './exchange.js';
import { type Handle, PART_NUMBER, readMessages } from './read-message.js';
import { DiscordStandIn } from './stand-in.js';
import type { Account, Room, Server } from './world.js';

export async function startDiscordDriver(): Promise<DiscordDriver> {
  return new DiscordDriver(await new DiscordStandIn().listen());
}

export class DiscordDriver implements Driver {
  readonly platform = 'discord';
  readonly env: { DISCORD_TOKEN: string; DISCORD_API_URL: string };
  readonly server: Server;
  readonly owner: User;
  readonly general: Channel;

  constructor(readonly standIn: DiscordStandIn) {
    const owner = standIn.world.addAccount('Dana Reyes');
    this.env = { DISCORD_TOKEN: standIn.world.token, DISCORD_API_URL: standIn.apiUrl };
    this.server = standIn.addServer('Acme', owner);
    this.owner = asUser(owner);
    this.general = asChannel(standIn.addChannel(this.server, 'general'));
  }

  attach(): Promise<void> {
    return this.standIn.ready();
  }

  close(): Promise<void> {
    return this.standIn.close();
  }

  async addUser(name: string, traits: Parameters<Driver['addUser']>[1] = {}): Promise<User> {
    const account = this.standIn.world.addAccount(name, traits.isBot);
    this.server.members.set(account.id, { roles: traits.rank === 'admin' ? [this.server.adminRoleId] : [] });
    return asUser(account);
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

function asText(value: Value | User | Channel): string {
  if (typeof value !== 'object') return String(value);
  return value.kind === 'user' ? `<@${value.id}>` : `<#${value.id}>`;
}

function known<Found>(all: Map<string, Found>, { id, name }: User | Channel): Found {
  const found = all.get(id);
  if (!found) throw new Error(`The stand-in does not know ${name}.`);
  return found;
}
