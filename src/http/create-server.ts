import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { Refusal } from '../core/refusal.js';
import { answerFailure } from './answer-failure.js';
import { requireOwnForm } from './browser/form-guard.js';
import { readSignInCookies } from './browser/sign-in-cookie.js';
import { logRequests } from './log-requests.js';
import { requireLoopback } from './loopback-guard.js';
import { recordRoutes } from './route-registry.js';
import { registerRoutes } from './routes.js';
import type { ServerParts } from './server-parts.js';
import { shedLoad } from './shed-load.js';
import { signInDestinations } from './sign-in-platforms.js';

const MAX_BODY_BYTES = 1024 * 1024;
const REQUEST_TIMEOUT_MS = 60_000;

/** Fastify would log whole addresses, and ours hold tokens. Usher also prints the address to open by itself. */
class QuietLog extends LogController {
  override serverListening(): void {}
}

function refuseAddress(): never {
  throw new Refusal('not_found', 'There is nothing at this address. Check that it is complete.');
}

export async function createServer(parts: ServerParts): Promise<FastifyInstance> {
  const { config, log } = parts;
  const { trustProxy } = config;

  const server = fastify({
    loggerInstance: log as FastifyBaseLogger,
    logController: new QuietLog({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: typeof trustProxy === 'string' ? trustProxy : (_address, hop) => hop < trustProxy,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 500 },
    frameworkErrors: (error, request, reply) => answerFailure(parts, error, request, reply),
  });

  await server.register(cookie);
  await server.register(formbody);
  await server.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'"],
        imgSrc: ["'self'", 'data:'],
        connectSrc: ["'self'"],
        formAction: ["'self'", ...signInDestinations(parts.platforms)],
        baseUri: ["'none'"],
        frameAncestors: ["'none'"],
      },
    },
    strictTransportSecurity: config.publicUrl?.startsWith('https:') ? { includeSubDomains: false } : false,
  });

  server.addHook('onRequest', async (request, reply) => {
    reply.headers({
      'cache-control': 'no-store',
      'x-robots-tag': 'noindex, nofollow',
      'x-request-id': request.id,
    });
    if (config.playground === 'local') requireLoopback(request.socket.remoteAddress, request.headers);

    // Before the body is read, whose faults would hide this one.
    if (request.is404) refuseAddress();
  });
  shedLoad(server);
  readSignInCookies(server, parts);
  server.addHook('preValidation', requireOwnForm);
  logRequests(server, parts);

  server.setErrorHandler((error, request, reply) => answerFailure(parts, error, request, reply));
  server.setNotFoundHandler(refuseAddress);

  recordRoutes(server);
  registerRoutes(server, parts);
  return server;
}
