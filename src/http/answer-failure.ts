import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { asRefusal } from '../core/as-refusal.js';
import { spend } from '../core/rate-limits.js';
import { orRefusal, Refusal } from '../core/refusal.js';
import { RefusalPage } from './pages/refusal-page.js';
import { sendPage } from './pages/send-page.js';
import type { ServerParts } from './server-parts.js';
import { STATUS_OF } from './statuses.js';

/** Answers any error of any route. */
export async function answerFailure(
  parts: ServerParts,
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const known = asRefusal(error) ?? unreadableRequest(error as FastifyError);
  if (!known) request.log.error({ err: error, route: request.routeOptions.url }, 'A request failed');

  const refusal = known
    ? await countUnknownToken(parts, request, known)
    : new Refusal(
        'unavailable',
        'Something went wrong in Usher. Try again, and tell whoever hosts it if this goes on.',
      );

  const { retryAfterSeconds } = refusal.extra;
  if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);

  reply.code(known ? STATUS_OF[refusal.code] : 500);
  await sendPage(reply, parts.site, RefusalPage({ refusal }));
}

/** Fastify's own messages may repeat the address, so they are never passed on. */
function unreadableRequest({ statusCode = 500 }: FastifyError): Refusal | null {
  if (statusCode >= 500) return null;

  return statusCode === 413
    ? new Refusal('too_large', 'That request is larger than 1 MB. Send less at once.')
    : new Refusal('invalid_input', 'Usher could not read that request. Check its address and its body.');
}

/** Only misses count, so that a crowd behind one address can all use a real link. */
async function countUnknownToken(
  { core }: ServerParts,
  request: FastifyRequest,
  refusal: Refusal,
): Promise<Refusal> {
  if (refusal.code !== 'invite_not_found' || request.routeOptions.config.access !== 'token') return refusal;

  return (await orRefusal(spend(core.limits, 'TOKEN_LOOKUP', request.ip))) ?? refusal;
}
