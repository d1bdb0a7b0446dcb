import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { spendAttempt } from '../../../accounts/oauth-attempts.js';
import { PlatformError } from '../../../chat/platform-error.js';
import { Refusal } from '../../../core/refusal.js';
import { takeAttempt } from '../../browser/attempt-cookies.js';
import type { ServerParts } from '../../server-parts.js';
import { callbackUrl, signInPlatformOf } from '../../sign-in-platforms.js';
import { STATUS_OF } from '../../statuses.js';
import { RefusalPage } from '../refusal-page.js';
import { basePath, sendPage } from '../send-page.js';
import { type CallbackFailure, sendCallbackFailure, wayBackFrom } from './callback-failures.js';
import { fulfilIntent } from './fulfil-intent.js';

const Field = z.string().max(2_000).catch('');
const Callback = z
  .object({ state: Field, code: Field, error: Field })
  .catch({ state: '', code: '', error: '' });

/** Where a browser comes back from a platform. */
export function callbackRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const options = { config: { access: 'callback' }, exposeHeadRoute: false } as const;

  // A form posted from Slack's site comes without our SameSite cookies. The GET that follows has them.
  server.post('/auth/:platform/callback', options, async (request, reply) => {
    const { name } = signInPlatformOf(parts, request);
    const query = new URLSearchParams(Callback.parse(request.body));

    return reply.redirect(`${basePath(site)}/auth/${name}/callback?${query}`, 303);
  });

  server.get('/auth/:platform/callback', options, async (request, reply) => {
    const platform = signInPlatformOf(parts, request);
    const { state, code, error } = Callback.parse(request.query);

    const attempt = takeAttempt(parts, reply, platform.name, state);
    const fail = (failure: CallbackFailure) =>
      sendCallbackFailure(reply, site, platform.name, failure, attempt?.intent);

    if (!attempt) return fail('unknown');

    const intent = await spendAttempt(core, attempt);
    if (!intent) return fail('stale');
    if (error || !code) return fail(error === 'access_denied' ? 'cancelled' : 'rejected');

    try {
      const redirectUri = callbackUrl(site, platform);
      const proof = await platform.signIn.prove(code, { redirectUri, nonce: attempt.nonce });

      return await fulfilIntent(parts, reply, { platform, proof }, intent);
    } catch (failure) {
      if (failure instanceof Refusal) {
        const page = <RefusalPage refusal={failure} wayBack={wayBackFrom(attempt.intent)} />;
        return sendPage(reply.code(STATUS_OF[failure.code]), site, page);
      }
      if (!(failure instanceof PlatformError)) throw failure;

      request.log.warn({ platform: platform.name, detail: failure.message }, 'A sign-in failed');
      return fail(failure.reason === 'unavailable' ? 'unavailable' : 'rejected');
    }
  });
}
