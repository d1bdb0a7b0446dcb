import type { Logger } from 'pino';
import type { EventBus } from '../core/live/events.js';
import type { RateLimits } from '../core/rate-limits.js';
import type { JobRelay } from '../jobs/job-relay.js';
import { createRateLimiter, type RateLimitFigures } from '../rate-limiter.js';
import type { RedisSettings } from '../redis-settings.js';
import type { Health } from '../watch/health.js';
import { BullRelay } from './bull-relay.js';
import { RedisLink } from './redis-link.js';
import { SharedEvents } from './shared-events.js';
import { createSharedLimits } from './shared-limits.js';

/** What processes share through Redis. Each part goes on without it. */
export interface Shared {
  limits: RateLimits;
  events: EventBus;
  relay: JobRelay;
  check(): Promise<Health>;
  /** Sends what is waiting first, if Redis is up. */
  close(): Promise<void>;
}

/** Never rejects: trouble shows in `check` and in one log line. */
export async function openRedis(
  { url, prefix }: RedisSettings,
  rateLimits: RateLimitFigures | null,
  log?: Logger,
): Promise<Shared> {
  const link = new RedisLink(url, prefix, log);
  const events = new SharedEvents(link);
  const relay = new BullRelay(link);
  await Promise.all([link.open(), events.open()]);

  return {
    limits: rateLimits ? createSharedLimits(link, rateLimits) : createRateLimiter(null),
    events,
    relay,

    async check() {
      await link.probe();
      return link.health;
    },

    async close() {
      events.close();
      relay.close();
      await link.close();
    },
  };
}
