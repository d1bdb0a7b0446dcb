import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Config, isReachable } from './config.js';
import type { Clock, Core } from './core/core.js';
import { localEventBus } from './core/live/events.js';
import { NO_DIRECTORY } from './core/people/presence.js';
import { createSealer } from './core/sealer.js';
import { generatedSecret, makeDataDir } from './data-dir.js';
import { createRateLimiter } from './rate-limiter.js';
import { openStore, type StoreLocation } from './store/open-store.js';

const SYSTEM_CLOCK: Clock = { now: () => new Date() };

export function storeLocation({ databaseUrl, dataDir, playground }: Config): StoreLocation {
  if (databaseUrl) return { engine: 'postgresql', url: databaseUrl };

  return { engine: 'sqlite', file: join(dataDir, playground === 'off' ? 'usher.db' : 'playground.db') };
}

/** The core on the configured database. Its jobs wait for a runner, in this process or another. */
export async function openCore(config: Config, clock = SYSTEM_CLOCK): Promise<Core> {
  if (!config.databaseUrl) makeDataDir(config.dataDir);

  return {
    sealer: createSealer(config.secret ?? generatedSecret(config.dataDir)),
    store: await openStore(storeLocation(config)),
    clock,
    limits: createRateLimiter(config.rateLimits),
    directory: NO_DIRECTORY,
    webhooks: {
      isPlayground: config.playground !== 'off',
      allowsPrivate: config.allowsPrivateWebhooks,
      resolve: (hostname) => lookup(hostname, { all: true }),
    },
    events: localEventBus(),
    canMail: () => config.playground !== 'off' || (config.smtp !== undefined && isReachable(config)),
    allowedWorkspaces: config.allowedWorkspaces,
    onJobQueued() {},
  };
}
