import type { WebClientOptions } from '@slack/web-api';
import type { Logger } from 'pino';
import { boltLogger } from './bolt-logger.js';

export const CALL_TIMEOUT_MS = 10_000;

/** How every Web API client is set up. `stopped` cuts its calls short. */
export function clientOptions(apiUrl: string, log: Logger, stopped?: AbortSignal): WebClientOptions {
  return {
    slackApiUrl: apiUrl,
    logger: boltLogger(log),
    timeout: CALL_TIMEOUT_MS,
    // Left on, the client would repeat writes, and hold every call back after one 429. Jobs own the retries.
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    ...(stopped && {
      fetch: (url, init) =>
        fetch(url, { ...init, signal: AbortSignal.any(init?.signal ? [stopped, init.signal] : [stopped]) }),
    }),
  };
}
