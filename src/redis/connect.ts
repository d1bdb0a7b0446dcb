import { setTimeout } from 'node:timers/promises';
import { Redis, type RedisOptions } from 'ioredis';

const RECONNECT_MS = 500;
const STEPS = 10;
/** Longer than BullMQ's blocking reads. A connection that owes an answer for this long is replaced. */
const DEAD_AFTER_MS = 10_000;

/** A connection that mends itself, and whose commands fail at once while it is broken. */
export function connect(url: string, options: RedisOptions = {}): Redis {
  const client = new Redis(url, {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    retryStrategy: () => RECONNECT_MS,
    socketTimeout: DEAD_AFTER_MS,
    disconnectTimeout: 100,
    ...options,
  } as RedisOptions);

  // Unheard, each failed attempt would be printed. `RedisLink` reports an outage once.
  return client.on('error', () => {});
}

/** Rejects if `answer` takes longer. */
export async function within<Result>(milliseconds: number, answer: Promise<Result>): Promise<Result> {
  const settled = new AbortController();

  async function giveUp(): Promise<never> {
    // In steps, so that time for which this process was too busy to read does not count against Redis.
    for (let step = 0; step < STEPS; step++)
      await setTimeout(milliseconds / STEPS, undefined, { signal: settled.signal });

    throw new Error(`no answer in ${milliseconds} ms`);
  }

  try {
    return await Promise.race([answer, giveUp()]);
  } finally {
    settled.abort();
  }
}
