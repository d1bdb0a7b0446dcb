import type { AccessRefusal } from '../core/grants/target.js';

/** Why a platform will go on refusing. The chat layer words the cure. */
export type PlatformRefusal =
  | AccessRefusal
  /** The user is banned from the workspace. */
  | 'banned'
  /** The user takes no DMs from the bot. */
  | 'dm_closed'
  /** The user is deactivated, or no longer in the workspace. */
  | 'user_gone'
  /** The bot is not in the channel, or may not write there. */
  | 'not_in_channel'
  /** The channel is archived or deleted. */
  | 'channel_gone'
  /** Any other refusal; the message has the platform's own words. */
  | 'rejected';

/** A failed call to a platform. `unavailable` (an outage, a rate limit, a bad bot token) is worth another try. */
export class PlatformError extends Error {
  constructor(
    readonly reason: PlatformRefusal | 'unavailable',
    diagnostic: string,
    readonly retryAfterMs?: number,
  ) {
    super(diagnostic);
    this.name = 'PlatformError';
  }
}
