import { type RateLimiterAbstract, RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import type { RateLimitName, RateLimits } from './core/rate-limits.js';

export type RateLimitFigures = Record<RateLimitName, { max: number; windowSeconds: number }>;

type MakeLimiter = (name: string, terms: { points: number; duration: number }) => RateLimiterAbstract;

const inMemory: MakeLimiter = (_name, terms) => new RateLimiterMemory(terms);

export function createRateLimiter(figures: RateLimitFigures | null, makeLimiter = inMemory): RateLimits {
  const limiters = new Map(
    Object.entries(figures ?? {}).map(([name, { max, windowSeconds }]) => [
      name,
      makeLimiter(name, { points: max, duration: windowSeconds }),
    ]),
  );

  return {
    async count(name, key) {
      try {
        await limiters.get(name)?.consume(key);
        return null;
      } catch (excess) {
        if (!(excess instanceof RateLimiterRes)) throw excess;
        return Math.max(1, Math.ceil(excess.msBeforeNext / 1000));
      }
    },
  };
}
