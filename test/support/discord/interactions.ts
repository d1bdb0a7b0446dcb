import { ApplicationCommandType, InteractionType, ApplicationCommandOptionType as Kind } from 'discord.js';
import { Attachments } from './attachments.js';
import { commandData, type Value } from './command-rules.js';
import { Exchange } from './exchange.js';
import type { Gateway } from './gateway.js';
import { channelPayload, memberPayload, messagePayload, rolePayload, userPayload } from './payloads.js';
import { Violation } from './refusal.js';
import type { Route } from './rest-server.js';
import type { Account, Message, Room, World } from './world.js';

const WEBHOOK = '/webhooks/{webhook_id}/{webhook_token}';

/** Sends what people do to the bot, and takes its answers. */
export class Interactions {
  /** By token. */
  readonly exchanges = new Map<string, Exchange>();
  readonly attachments = new Attachments();

  readonly routes: Route[] = [
    this.route('POST /interactions/{interaction_id}/{interaction_token}/callback', (exchange, body, at) =>
      exchange.acknowledge(body, at),
    ),
    this.route(`PATCH ${WEBHOOK}/messages/@original`, (exchange, body) =>
      messagePayload(this.world, exchange.edit(body)),
    ),
    this.route(`DELETE ${WEBHOOK}/messages/@original`, (exchange) => exchange.withdraw()),
    this.route(`POST ${WEBHOOK}`, (exchange, body) => messagePayload(this.world, exchange.followUp(body))),
  ];

  constructor(
    private readonly world: World,
    private readonly gateway: Gateway,
  ) {}

  /** Users, channels and roles are given by id. With `focused`, it is a request for that option's suggestions. */
  command(account: Account, room: Room, path: string, values: Record<string, Value> = {}, focused?: string) {
    const { data, given } = commandData(this.world.commands, path, values, focused);
    const resolve = <Found>(kind: Kind, known: Map<string, Found>, payload: (found: Found) => unknown) => {
      const entries = given
        .filter(({ type }) => type === kind)
        .map(({ value }) => {
          const found = known.get(String(value));
          if (!found) throw new Error(`Discord knows nothing with the id ${value}.`);
          return [value, payload(found)];
        });
      return Object.fromEntries(entries);
    };
    const resolved = {
      users: resolve(Kind.User, this.world.accounts, userPayload),
      attachments: resolve(Kind.Attachment, this.attachments.byId, ({ content: _, ...payload }) => payload),
      channels: resolve(Kind.Channel, this.world.rooms, channelPayload),
      roles: resolve(Kind.Role, room.server?.roles ?? new Map(), rolePayload),
    };

    const type = focused
      ? InteractionType.ApplicationCommandAutocomplete
      : InteractionType.ApplicationCommand;
    const exchange = new Exchange(this.world, type, account, room);
    return this.send(exchange, { data: { ...data, id: this.world.applicationId, resolved } });
  }

  /** Picks an entry under Apps in the context menu of `target`. */
  pickFromMenu(account: Account, room: Room, name: string, target: Account): Exchange {
    const type = ApplicationCommandType.User;
    if (!this.world.commands.some((command) => command.type === type && command.name === name)) {
      throw new Error(`The menu has no entry "${name}".`);
    }

    const resolved = { users: { [target.id]: userPayload(target) } };
    const exchange = new Exchange(this.world, InteractionType.ApplicationCommand, account, room);
    return this.send(exchange, {
      data: { id: this.world.applicationId, type, name, target_id: target.id, resolved },
    });
  }

  press(account: Account, message: Message, customId: string): Exchange {
    const exchange = new Exchange(
      this.world,
      InteractionType.MessageComponent,
      account,
      message.room,
      message,
    );
    const data = { component_type: 2, custom_id: customId };
    return this.send(exchange, { data, message: messagePayload(this.world, message) });
  }

  repeat(exchange: Exchange): void {
    this.gateway.dispatch('INTERACTION_CREATE', exchange.payload);
  }

  private send(exchange: Exchange, details: object): Exchange {
    const { id, token, type, account, room } = exchange;
    const { server } = room;
    if (server && !server.members.has(account.id))
      throw new Error(`${account.name} is not in ${server.name}.`);

    const caller = server
      ? {
          guild_id: server.id,
          member: {
            ...memberPayload(server, account),
            permissions: `${this.world.permissions(server, account)}`,
          },
        }
      : { user: userPayload(account) };

    exchange.payload = {
      id,
      token,
      type,
      version: 1,
      application_id: this.world.applicationId,
      channel: channelPayload(room),
      context: server ? 0 : 1,
      locale: 'en-US',
      entitlements: [],
      authorizing_integration_owners: { 0: server?.id ?? '0' },
      ...caller,
      ...details,
    };
    this.exchanges.set(token, exchange);
    this.gateway.dispatch('INTERACTION_CREATE', exchange.payload);
    return exchange;
  }

  private route(name: string, act: (exchange: Exchange, body: never, receivedAt: number) => unknown): Route {
    return {
      name,
      isOpen: true,
      handle: ({ params: [id, token = ''], body, receivedAt }) => {
        const exchange = this.exchanges.get(token);
        if (!exchange || id !== (name.includes(WEBHOOK) ? this.world.applicationId : exchange.id)) {
          throw new Violation(401, 50027, 'Invalid Webhook Token');
        }

        const result = act(exchange, body, receivedAt);
        this.world.changed(exchange.id);
        return result;
      },
    };
  }
}
