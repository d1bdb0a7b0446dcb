import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { asRefusal, isOutage } from '../core/as-refusal.js';
import { fileTooLarge } from '../core/imports/list-rows.js';
import { spend } from '../core/rate-limits.js';
import { invalid, orRefusal, Refusal } from '../core/refusal.js';
import type { WayBack } from './pages/dead-end-page.js';
import { RefusalPage } from './pages/refusal-page.js';
import { sendPage } from './pages/send-page.js';
import type { ServerParts } from './server-parts.js';
import { STATUS_OF } from './statuses.js';

/** Programs ask here, and get JSON. Anywhere else, a person gets a page. */
const FOR_PROGRAMS = /^\/(api|events|health|metrics|openapi\.json)([/?]|$)/;

/** Answers any error of any route. */
export async function answerFailure(
  parts: ServerParts,
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const known = asRefusal(error) ?? unreadableRequest(error as FastifyError, request);
  if (!known || isOutage(error))
    request.log.error({ err: error, route: request.routeOptions.url }, 'A request failed');

  const refusal = known
    ? await countUnknownToken(parts, request, known)
    : new Refusal(
        'unavailable',
        'Something went wrong in Usher. Try again, and tell whoever hosts it if this goes on.',
      );

  const { retryAfterSeconds } = refusal.extra;
  if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);

  reply.code(known ? STATUS_OF[refusal.code] : 500);
  if (FOR_PROGRAMS.test(request.routeOptions.url ?? request.url)) await sendJson(reply, refusal);
  else await sendPage(reply, parts.site, RefusalPage({ refusal, wayBack: wayBackFrom(request) }));
}

function wayBackFrom({ url }: FastifyRequest): WayBack | undefined {
  return url.startsWith('/dashboard/') ? { path: '/dashboard', label: 'Back to the dashboard' } : undefined;
}

function sendJson(reply: FastifyReply, { code, message, extra }: Refusal): FastifyReply {
  if (reply.statusCode === 401) reply.header('www-authenticate', 'Bearer');

  return reply.send({ code, detail: message, field: extra.field, invite_id: extra.inviteId });
}

/** Fastify's own messages may repeat the address, so they are never passed on. */
function unreadableRequest(
  { statusCode = 500, code }: FastifyError,
  request: FastifyRequest,
): Refusal | null {
  if (statusCode >= 500) return null;

  const { endpoint } = request.routeOptions.config;
  if (statusCode === 413 && endpoint?.takesFile) return (endpoint.tooLarge ?? fileTooLarge)();
  if (statusCode === 413)
    return new Refusal('too_large', 'That request is larger than 1 MB. Send less at once.', {
      field: 'body',
    });

  const field = statusCode === 415 ? 'content-type' : code?.startsWith('FST_ERR_CTP') ? 'body' : 'path';
  return invalid(field, 'Usher could not read that request. Check its address and its body.');
}

/** Only misses count, so that a crowd behind one address can all use a real link. */
async function countUnknownToken(
  { core }: ServerParts,
  request: FastifyRequest,
  refusal: Refusal,
): Promise<Refusal> {
  const { access, endpoint } = request.routeOptions.config;
  const takesToken = access === 'token' || endpoint?.takesInviteToken;
  if (refusal.code !== 'invite_not_found' || !takesToken) return refusal;

  return (await orRefusal(spend(core.limits, 'TOKEN_LOOKUP', request.ip))) ?? refusal;
}
