import { RateLimiterRedis } from 'rate-limiter-flexible';
import { hashToken } from '../core/invites/token.js';
import type { RateLimits } from '../core/rate-limits.js';
import { createRateLimiter, type RateLimitFigures } from '../rate-limiter.js';
import type { RedisLink } from './redis-link.js';

export function createSharedLimits(link: RedisLink, figures: RateLimitFigures): RateLimits {
  const own = createRateLimiter(figures);
  const shared = createRateLimiter(
    figures,
    (name, terms) =>
      new RateLimiterRedis({ ...terms, storeClient: link.client, keyPrefix: `${link.prefix}:limit:${name}` }),
  );

  return {
    async count(name, key) {
      // Counted here as well, so that an outage does not begin with a fresh allowance.
      const ownWait = await own.count(name, key);

      // Keys hold people's addresses.
      const answer = await link.attempt(async () => ({ wait: await shared.count(name, hashToken(key)) }));
      return answer ? answer.wait : ownWait;
    },
  };
}
