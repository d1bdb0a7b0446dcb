import { setTimeout as sleep } from 'node:timers/promises';
import { REST, RESTEvents, type RequestData, type RequestMethod, type RouteLike } from 'discord.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { DiscordSettings } from '../discord-settings.js';
import { toPlatformError } from './to-platform-error.js';

/** The library paces calls to stay within the limits it knows. A longer wait is left to the job runner. */
const LONGEST_PACING_MS = 1500;
const MANY_QUEUES = 1000;

/** Calls made with the bot's token. They need no gateway, are tried once, and fail with a `PlatformError`. */
export class BotApi {
  private readonly rest: REST;

  constructor(
    private readonly settings: DiscordSettings,
    private readonly isInOutage?: (guildId: string) => boolean,
  ) {
    // `rejectOnRateLimit` is not told whether it is asked about pacing or about a 429.
    const answered429 = new Set<string>();

    this.rest = new REST({
      api: settings.apiUrl,
      retries: 0,
      hashSweepInterval: 0,
      handlerSweepInterval: 0,
      rejectOnRateLimit: (limit) => answered429.delete(limit.route) || limit.retryAfter > LONGEST_PACING_MS,
    }).setToken(settings.token);

    this.rest.on(RESTEvents.Response, (request, response) => {
      if (response.status === 429) answered429.add(request.route);
    });
  }

  async call<Result>(method: `${RequestMethod}`, route: RouteLike, data?: RequestData): Promise<Result> {
    const guildId = /^\/guilds\/(\d+)/.exec(route)?.[1];
    // What Discord says of such a server, or of who is in it, cannot be trusted.
    if (guildId && this.isInOutage?.(guildId))
      throw new PlatformError('unavailable', 'the server is in an outage');

    try {
      return (await this.rest.request({
        ...data,
        method: method as RequestMethod,
        fullRoute: route,
      })) as Result;
    } catch (error) {
      // The library forgets the token at any 401, even one that is about a user's.
      this.rest.setToken(this.settings.token);
      throw toPlatformError(error, guildId !== undefined);
    } finally {
      this.forgetIdleQueues();
    }
  }

  /** A read that waits out rate limits until `signal` aborts. */
  async readPatiently<Result>(
    route: RouteLike,
    signal: AbortSignal,
    query?: URLSearchParams,
  ): Promise<Result> {
    while (!signal.aborted) {
      try {
        // The library never takes its listener off a signal, so each call gets its own.
        return await this.call<Result>('GET', route, { query, signal: AbortSignal.any([signal]) });
      } catch (error) {
        if (!(error instanceof PlatformError) || error.retryAfterMs === undefined) throw error;
        await sleep(error.retryAfterMs, null, { signal }).catch(() => Promise.reject(error));
      }
    }

    throw new PlatformError('unavailable', 'the look-up was called off');
  }

  /** The library keeps a queue for every channel written to. Sweeping here needs no timer. */
  private forgetIdleQueues(): void {
    if (this.rest.handlers.size > MANY_QUEUES) this.rest.handlers.sweep((queue) => queue.inactive);
  }
}
