import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { botRoutes } from './bot-routes.js';
import { Changes } from './changes.js';
import { ACK_DEADLINE_MS } from './exchange.js';
import { Gateway } from './gateway.js';
import { Interactions } from './interactions.js';
import { OAuth } from './oauth.js';
import { channelPayload, guildCreatePayload } from './payloads.js';
import { RestServer } from './rest-server.js';
import { serverRoutes } from './server-routes.js';
import { type Account, type Room, type Server, World } from './world.js';

/** Discord on a loopback port: REST and the gateway over one `World`. New routes join the list below. */
export class DiscordStandIn {
  apiUrl = '';
  readonly world = new World();
  readonly gateway = new Gateway(this.world);
  readonly interactions = new Interactions(this.world, this.gateway);
  readonly changes = new Changes(this.world, this.gateway);
  readonly oauth = new OAuth(this.world);
  readonly rest = new RestServer(this.world, [
    this.gateway.route,
    ...botRoutes(this.world),
    ...serverRoutes(this.world, this.changes, this.oauth),
    ...this.oauth.routes,
    ...this.interactions.routes,
  ]);
  private readonly http = createServer((request, response) =>
    request.url?.startsWith('/attachments/')
      ? this.interactions.attachments.serve(request, response)
      : (request.url?.startsWith('/oauth2/authorize') ? this.oauth : this.rest).serve(request, response),
  );

  async listen(): Promise<this> {
    this.http.keepAliveTimeout = 60_000;
    this.http.on('upgrade', (request, stream, head) => this.gateway.upgrade(request, stream, head));
    await once(this.http.listen({ host: '127.0.0.1', port: 0, backlog: 2048 }), 'listening');

    const { port } = this.http.address() as AddressInfo;
    this.apiUrl = `http://127.0.0.1:${port}/api`;
    this.interactions.attachments.origin = `http://127.0.0.1:${port}`;
    this.gateway.url = `ws://127.0.0.1:${port}`;
    return this;
  }

  /** How long each first response took, in the order that the interactions were sent. */
  get ackLatenciesMs(): number[] {
    return [...this.interactions.exchanges.values()].flatMap((exchange) => exchange.ackLatencyMs ?? []);
  }

  /** Resolves when the bot is on the gateway and has commands. */
  ready(): Promise<void> {
    const isReady = () => this.gateway.isConnected && this.world.commands.length > 0;
    return this.world.until('connection', isReady, 'the bot to connect and register its commands');
  }

  addServer(name: string, owner: Account): Server {
    const server = this.world.addServer(name, owner);
    this.gateway.dispatch('GUILD_CREATE', guildCreatePayload(this.world, server));
    return server;
  }

  addChannel(server: Server, name: string, deniedToBot = 0n): Room {
    const room = this.world.addRoom({ name, server, deniedToBot });
    this.gateway.dispatch('CHANNEL_CREATE', channelPayload(room));
    return room;
  }

  goDown(): void {
    this.rest.isDown = true;
    this.gateway.isDown = true;
    this.gateway.dropSocket();
  }

  comeBack(): void {
    this.rest.isDown = false;
    this.gateway.isDown = false;
  }

  /** Throws if the bot broke a rule at any time. */
  async close(): Promise<void> {
    this.goDown();
    this.http.close().closeAllConnections();
    await once(this.http, 'close');

    const ignored = [...this.interactions.exchanges.values()]
      .filter((each) => each.ackLatencyMs === undefined && performance.now() - each.sentAt > ACK_DEADLINE_MS)
      .map((each) => `Interaction ${each.id} got no first response.`);
    const broken = [...this.world.violations, ...ignored];
    if (broken.length > 0) throw new Error(`Usher broke Discord's rules:\n${broken.join('\n')}`);
  }
}
