import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Redis } from 'ioredis';
import { type EventBus, type LiveEvent, localEventBus } from '../core/live/events.js';
import { connect, within } from './connect.js';
import type { RedisLink } from './redis-link.js';

const GATHER_MS = 25;
const LARGEST_BATCH = 500;
const FIRST_SUBSCRIBE_MS = 1_000;
/** A connection that only listens would never notice that it is dead. */
const PING_EVERY_MS = 5_000;

interface Batch {
  sender: string;
  events: LiveEvent[];
}

/** This process's listeners hear its events at once, and with no help from Redis. The others get them in batches. */
export class SharedEvents implements EventBus {
  private readonly local = localEventBus();
  private readonly sender = randomUUID();
  private readonly channel: string;
  private readonly listener: Redis;
  private readonly pinging: NodeJS.Timeout;
  private unsent: LiveEvent[] = [];
  private gathering: NodeJS.Timeout | undefined;

  readonly subscribe = this.local.subscribe;

  constructor(private readonly link: RedisLink) {
    this.channel = `${link.prefix}:events`;
    this.listener = connect(link.url, { autoResubscribe: false })
      .on('ready', () => void this.listen())
      .on('message', (_channel, message) => this.hear(message));
    this.pinging = setInterval(() => this.listener.ping().catch(() => {}), PING_EVERY_MS).unref();
  }

  /** Resolves after the first attempt to listen, however that went. */
  async open(): Promise<void> {
    const listening = once(this.listener, 'ready').then(() => this.listener.ping());
    await within(FIRST_SUBSCRIBE_MS, listening).catch(() => {});
  }

  publish(event: LiveEvent): void {
    this.local.publish(event);

    if (this.unsent.push(event) >= LARGEST_BATCH) this.flush();
    else this.gathering ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  close(): void {
    this.flush();
    clearInterval(this.pinging);
    this.listener.disconnect();
  }

  private flush(): void {
    const batch: Batch = { sender: this.sender, events: this.unsent };
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.unsent = [];

    if (batch.events.length > 0)
      void this.link.attempt(() => this.link.client.publish(this.channel, JSON.stringify(batch)));
  }

  private async listen(): Promise<void> {
    await this.listener.subscribe(this.channel).catch(() => {});
  }

  private hear(message: string): void {
    try {
      const { sender, events }: Batch = JSON.parse(message);
      if (sender !== this.sender) for (const event of events) this.local.publish(event);
    } catch {
      // Something else has written to the channel, which is no reason to end the process.
    }
  }
}
