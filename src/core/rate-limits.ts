import { Refusal } from './refusal.js';
import { counted } from './wording.js';

/** Each limit's default, and what to say past it. `RATE_LIMIT_<NAME>_MAX` and `_WINDOW` change the figures. */
export const RATE_LIMITS = {
  INVITE: { max: 1_000, windowSeconds: 3_600, excess: 'You have made or resent too many invites' },
  RECIPIENT: { max: 10, windowSeconds: 3_600, excess: 'That person has been sent too many invites' },
  IMPORT: { max: 120, windowSeconds: 3_600, excess: 'You have previewed or imported too many lists' },
  IMPORTED_INVITE: { max: 20_000, windowSeconds: 86_400, excess: 'You have imported too many people' },
  TOKEN_LOOKUP: {
    max: 30,
    windowSeconds: 60,
    excess: 'Too many unknown invite links came from your address',
  },
  SIGN_IN: { max: 60, windowSeconds: 60, excess: 'Too many sign-ins were begun from your address' },
  REQUEST: { max: 5, windowSeconds: 86_400, excess: 'You have asked to join that team too often' },
  WEBHOOK: { max: 300, windowSeconds: 3_600, excess: 'This team has sent too many webhooks by hand' },
  ASK: { max: 60, windowSeconds: 3_600, excess: 'You have asked the assistant too much' },
  REGISTER: { max: 30, windowSeconds: 3_600, excess: 'Too many accounts were asked for from your address' },
  RESET: {
    max: 20,
    windowSeconds: 3_600,
    excess: 'Too many password resets were asked for from your address',
  },
} as const;

export type RateLimitName = keyof typeof RATE_LIMITS;

export interface RateLimits {
  /** Counts one use, and gives the seconds to wait if that was one too many. */
  count(name: RateLimitName, key: string): Promise<number | null>;
}

export async function spend(limits: RateLimits, name: RateLimitName, key: string): Promise<void> {
  const retryAfterSeconds = await limits.count(name, key);
  if (retryAfterSeconds === null) return;

  const wait =
    retryAfterSeconds < 90
      ? counted(retryAfterSeconds, 'second')
      : counted(Math.ceil(retryAfterSeconds / 60), 'minute');
  throw new Refusal('rate_limited', `${RATE_LIMITS[name].excess}. Try again in ${wait}.`, {
    retryAfterSeconds,
  });
}
