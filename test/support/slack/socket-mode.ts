import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Server } from 'node:http';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Envelope } from './payloads.js';

/** Slack's end of Socket Mode. */
export class SocketMode {
  private readonly tickets = new Set<string>();
  private readonly open = new Set<WebSocket>();
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(server: Server) {
    const verifyClient = ({ req }: { req: { url?: string } }) => this.tickets.delete(req.url ?? '');

    new WebSocketServer({ server, verifyClient }).on('connection', (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('close', () => this.open.delete(socket));
      socket.setMaxListeners(0).on('message', (data) => {
        const { envelope_id: id, payload } = JSON.parse(String(data));
        this.events.emit(`ack ${id}`, payload);
      });

      this.open.add(socket);
      socket.send(JSON.stringify({ type: 'hello', num_connections: this.open.size }));
      this.events.emit('connected');
    });
  }

  /** Each address is good for one connection. */
  issueUrl(httpUrl: string): string {
    const ticket = `/link/?ticket=${randomUUID()}`;
    this.tickets.add(ticket);
    return `${httpUrl.replace('http', 'ws')}${ticket}`;
  }

  async connected(): Promise<void> {
    if (!this.newest()) await once(this.events, 'connected');
  }

  /** Resolves with the ack's payload. */
  async send(envelope: Envelope, signal: AbortSignal): Promise<unknown> {
    const socket = this.newest();
    if (!socket) throw new Error('The app has no socket open');

    const id = randomUUID();
    socket.send(JSON.stringify({ ...envelope, envelope_id: id, accepts_response_payload: true }));

    const closed = new AbortController();
    const giveUp = () => closed.abort();
    socket.once('close', giveUp);
    signal.addEventListener('abort', giveUp);

    try {
      const [payload] = await once(this.events, `ack ${id}`, { signal: closed.signal });
      return payload;
    } finally {
      socket.off('close', giveUp);
      signal.removeEventListener('abort', giveUp);
    }
  }

  /** Cuts every socket without a word. */
  drop(): void {
    for (const socket of this.open) socket.terminate();
    this.open.clear();
  }

  /** Asks the app to reconnect, as Slack does every few hours. */
  refresh(): Promise<unknown> {
    for (const socket of this.open) {
      socket.send(JSON.stringify({ type: 'disconnect', reason: 'refresh_requested' }));
    }
    return once(this.events, 'connected');
  }

  private newest(): WebSocket | undefined {
    return [...this.open].findLast((socket) => socket.readyState === socket.OPEN);
  }
}
