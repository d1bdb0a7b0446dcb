import { once } from 'node:events';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Health } from '../watch/health.js';
import { connect, within } from './connect.js';

/** Limits are spent inside transactions, which hold a team's lock meanwhile. */
const ANSWER_MS = 500;
const FIRST_CONNECT_MS = 1_000;
const PROBE_EVERY_MS = 1_000;
/** Counted, where a timer would blame Redis for a time in which this process stood still. */
const PROBES_UNTIL_REDIAL = 10;
/** A script, a write and a message: a Redis that is full or read-only, or that denies one of them, still answers PING. */
const PROBE = "redis.call('set', KEYS[1], '', 'EX', 10) return redis.call('publish', KEYS[1], '')";

/** Usher's way to Redis. After one failure it is left alone until it answers a probe, so an outage slows nothing. */
export class RedisLink {
  readonly client: Redis;
  private trouble: string | null = null;
  private connectionError = 'not connected';
  private probing: NodeJS.Timeout | undefined;
  private failedProbes = 0;
  private isClosed = false;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    readonly url: string,
    /** Begins every key and channel. */
    readonly prefix: string,
    private readonly log?: Logger,
  ) {
    this.client = connect(url, { socketTimeout: undefined })
      .setMaxListeners(0)
      .on('error', (error: NodeJS.ErrnoException) => {
        this.connectionError = error.message || String(error.code);
      })
      .on('ready', () => {
        this.connectionError = 'the connection was lost';
      });
  }

  get isUp(): boolean {
    return this.trouble === null;
  }

  get health(): Health {
    if (this.isUp) return { state: 'up', detail: `Redis answers. Usher’s keys begin with ${this.prefix}.` };

    return {
      state: 'down',
      detail: `Redis cannot be used (${this.trouble}). Jobs go on from the database, but each process has its own rate limits and live events. Check REDIS_URL, and that the server is running.`,
    };
  }

  /** Resolves after the first attempt, however that went. */
  async open(): Promise<void> {
    await within(FIRST_CONNECT_MS, once(this.client, 'ready')).catch(() => {});
    await this.probe();
    this.probing = setInterval(() => void this.probe(), PROBE_EVERY_MS).unref();
  }

  /** `null` if Redis is down, or fails now. */
  async attempt<Result>(command: () => Promise<Result>): Promise<Result | null> {
    return this.isUp ? this.ask(command) : null;
  }

  async probe(): Promise<void> {
    const answer = await this.ask(() => this.client.eval(PROBE, 1, `${this.prefix}:probe`));
    if (answer === null) return this.redialIfDead();

    this.failedProbes = 0;
    if (this.isUp) return;

    this.trouble = null;
    this.log?.info('Redis is back');
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.probing);

    if (this.isUp) await Promise.allSettled(this.underWay);
    this.client.disconnect();
  }

  private redialIfDead(): void {
    const seemsConnected = ['connect', 'ready'].includes(this.client.status) && !this.isClosed;
    if (++this.failedProbes % PROBES_UNTIL_REDIAL === 0 && seemsConnected) this.client.disconnect(true);
  }

  private async ask<Result>(command: () => Promise<Result>): Promise<Result | null> {
    if (this.client.status !== 'ready') return this.fail(this.connectionError);

    const answer = within(ANSWER_MS, command());
    this.underWay.add(answer);
    try {
      return await answer;
    } catch (error) {
      return this.fail(this.client.status === 'ready' ? (error as Error).message : this.connectionError);
    } finally {
      this.underWay.delete(answer);
    }
  }

  private fail(cause: string): null {
    const isNews = this.isUp && !this.isClosed;

    this.trouble = cause;
    if (isNews) this.log?.warn(this.health.detail);
    return null;
  }
}
