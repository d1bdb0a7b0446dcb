import { setTimeout as pause } from 'node:timers/promises';
import { toPlatformError } from './slack-errors.js';

/** Repeats a read after each 429, until `signal` aborts. Without a signal it does not wait. */
export async function patiently<T>(read: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    if (signal?.aborted) throw toPlatformError(signal.reason);

    try {
      return await read();
    } catch (error) {
      const { retryAfterMs } = toPlatformError(error);
      if (!signal || retryAfterMs === undefined) throw error;

      await pause(retryAfterMs, undefined, { signal }).catch(() => Promise.reject(error));
    }
  }
}

/** Each page of a list. A 429 does not start it again from the top. */
export async function* pages<Page extends { response_metadata?: { next_cursor?: string } }>(
  read: (cursor: string | undefined) => Promise<Page>,
  signal?: AbortSignal,
): AsyncGenerator<Page> {
  let cursor: string | undefined;

  do {
    const page = await patiently(() => read(cursor), signal);
    yield page;
    cursor = page.response_metadata?.next_cursor;
  } while (cursor);
}
