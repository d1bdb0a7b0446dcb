import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { GatewayIntentBits as Intent } from 'discord.js';
import { type WebSocket, WebSocketServer } from 'ws';
import { guildCreatePayload, userPayload } from './payloads.js';
import type { Route } from './rest-server.js';
import type { World } from './world.js';

interface Session {
  id: string;
  intents: number;
  /** Every dispatch so far, for a replay. The sequence number is the index plus one. */
  frames: string[];
  socket?: WebSocket;
}

type Greeting = { token: string; intents: number; session_id: string; seq: number };

export class Gateway {
  url = '';
  isDown = false;
  /** A login that asks for any of these is closed with 4014. The members intent is the world's to switch. */
  disallowedIntents: number = Intent.GuildPresences | Intent.MessageContent;
  readonly counts = { dials: 0, identifies: 0, resumes: 0 };
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 4096 });
  private session?: Session;

  readonly route: Route = {
    name: 'GET /gateway/bot',
    handle: () => ({
      url: this.url,
      shards: 1,
      session_start_limit: { total: 1000, remaining: 1000, reset_after: 86_400_000, max_concurrency: 1 },
    }),
  };

  constructor(private readonly world: World) {}

  get isConnected(): boolean {
    const socket = this.session?.socket;
    return socket !== undefined && socket.readyState === socket.OPEN;
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    this.counts.dials += 1;
    if (this.isDown) {
      stream.destroy();
      return;
    }

    this.sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('message', (data) => this.receive(socket, JSON.parse(String(data))));
      socket.send(JSON.stringify({ op: 10, d: { heartbeat_interval: 41_250 } }));
    });
  }

  /** An event sent while the socket is away is replayed on resume, and lost on a new login. */
  dispatch(event: string, data: unknown, intent?: Intent): void {
    if (!this.session || (intent && !(this.session.intents & intent))) return;

    const frame = JSON.stringify({ op: 0, t: event, s: this.session.frames.length + 1, d: data });
    this.session.frames.push(frame);
    if (this.isConnected) this.session.socket?.send(frame);
  }

  /** Resolves once a connected bot has read all that was sent. */
  async flush(): Promise<void> {
    const socket = this.session?.socket;
    if (!socket || !this.isConnected) return;

    const done = new AbortController();
    socket.ping();
    await Promise.race(['pong', 'close'].map((event) => once(socket, event, done))).catch(() => {});
    done.abort();
  }

  /** Closes with that code, or without a word. */
  dropSocket(code?: number): void {
    for (const socket of this.sockets.clients) {
      if (code) socket.close(code);
      else socket.terminate();
    }
  }

  private receive(socket: WebSocket, { op, d: greeting }: { op: number; d: Greeting }): void {
    if (op === 1) socket.send(JSON.stringify({ op: 11 }));
    else if (op !== 2 && op !== 6) socket.close(4001);
    else if (greeting.token !== this.world.token) socket.close(4004);
    else if (op === 2) this.identify(socket, greeting);
    else this.resume(socket, greeting);

    this.world.changed('connection');
  }

  private identify(socket: WebSocket, { intents }: Greeting): void {
    this.counts.identifies += 1;
    if (intents & (this.disallowedIntents | (this.world.hasMembersIntent ? 0 : Intent.GuildMembers))) {
      socket.close(4014);
      return;
    }

    const { world } = this;
    const servers = world.serversOfBot;
    this.session = { id: world.newId(), intents, frames: [], socket };
    this.dispatch('READY', {
      v: 10,
      user: userPayload(world.bot),
      application: { id: world.applicationId, flags: 0 },
      guilds: servers.map(({ id }) => ({ id, unavailable: true })),
      session_id: this.session.id,
      resume_gateway_url: this.url,
    });
    for (const server of servers) {
      if (server.isUnavailable) this.dispatch('GUILD_DELETE', { id: server.id, unavailable: true });
      else this.dispatch('GUILD_CREATE', guildCreatePayload(world, server));
    }
  }

  private resume(socket: WebSocket, { session_id, seq }: Greeting): void {
    if (this.session?.id !== session_id) {
      socket.send(JSON.stringify({ op: 9, d: false }));
      return;
    }

    this.counts.resumes += 1;
    this.session.socket = socket;
    for (const frame of this.session.frames.slice(seq)) socket.send(frame);
    this.dispatch('RESUMED', {});
  }
}
