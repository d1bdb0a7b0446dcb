import { APIVersion } from 'discord.js';
import type { z } from 'zod';
import { PlatformError } from '../../chat/platform-error.js';
import { describeError } from '../rest/to-platform-error.js';

const TIMEOUT_MS = 10_000;

/** A call with a user's token or the client's secret. It stays apart from the bot's token and rate limits. */
export async function oauthCall<Result>(
  apiUrl: string,
  route: string,
  request: RequestInit,
  shape: z.ZodType<Result>,
): Promise<Result> {
  const response = await fetch(`${apiUrl}/v${APIVersion}${route}`, {
    ...request,
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error) => {
    throw new PlatformError('unavailable', describeError(error));
  });
  const body: unknown = await response.json().catch(() => null);
  if (!response.ok) throw failure(response, route);

  const { data } = shape.safeParse(body);
  if (data === undefined)
    throw new PlatformError('unavailable', `${route} gave an answer that Usher cannot read`);
  return data;
}

function failure({ status, headers }: Response, route: string): PlatformError {
  const diagnostic = `${route} answered ${status}`;
  if (status === 429)
    return new PlatformError(
      'unavailable',
      diagnostic,
      Number(headers.get('retry-after')) * 1000 || undefined,
    );
  return new PlatformError(status >= 500 ? 'unavailable' : 'rejected', diagnostic);
}
