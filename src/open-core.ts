import { lookup } from 'node:dns/promises';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { type Config, isReachable } from './config.js';
import type { Clock, Core } from './core/core.js';
import { localEventBus } from './core/live/events.js';
import { NO_DIRECTORY } from './core/people/presence.js';
import { createSealer } from './core/sealer.js';
import { generatedSecret, makeDataDir } from './data-dir.js';
import { createRateLimiter } from './rate-limiter.js';
import type { Shared } from './redis/open-redis.js';
import { openStore, type StoreLocation } from './store/open-store.js';

const SYSTEM_CLOCK: Clock = { now: () => new Date() };

export interface OpenCore extends Core {
  /** Present with REDIS_URL. */
  shared?: Shared;
  close(): Promise<void>;
}

export function storeLocation({ databaseUrl, dataDir, playground }: Config): StoreLocation {
  if (databaseUrl) return { engine: 'postgresql', url: databaseUrl };

  return { engine: 'sqlite', file: join(dataDir, playground === 'off' ? 'usher.db' : 'playground.db') };
}

/** The core on the configured database. Its jobs wait for a runner, in this process or another. */
export async function openCore(config: Config, clock = SYSTEM_CLOCK, log?: Logger): Promise<OpenCore> {
  if (!config.databaseUrl) makeDataDir(config.dataDir);

  const sealer = createSealer(config.secret ?? generatedSecret(config.dataDir));
  const store = await openStore(storeLocation(config));
  const shared =
    config.redis &&
    (await (await import('./redis/open-redis.js')).openRedis(config.redis, config.rateLimits, log));

  return {
    sealer,
    store,
    shared,
    clock,
    limits: shared?.limits ?? createRateLimiter(config.rateLimits),
    directory: NO_DIRECTORY,
    webhooks: {
      isPlayground: config.playground !== 'off',
      allowsPrivate: config.allowsPrivateWebhooks,
      resolve: (hostname) => lookup(hostname, { all: true }),
    },
    events: shared?.events ?? localEventBus(),
    canMail: () => config.playground !== 'off' || (config.smtp !== undefined && isReachable(config)),
    allowedWorkspaces: config.allowedWorkspaces,

    onJobQueued(job) {
      if (job.runAt <= clock.now()) void shared?.relay.send(job);
    },

    async close() {
      await Promise.all([shared?.close(), store.close()]);
    },
  };
}
