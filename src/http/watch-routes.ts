import { timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { hashToken } from '../core/invites/token.js';
import { Refusal } from '../core/refusal.js';
import { databaseCheck } from '../watch/component-checks.js';
import { isWell, runCheck } from '../watch/health.js';
import type { ServerParts } from './server-parts.js';

/** For load balancers and Prometheus. A stranger learns whether Usher is ready, and no more. */
export function watchRoutes(server: FastifyInstance, { core, config, metrics }: ServerParts): void {
  const open = { config: { access: 'public', isRoutine: true } } as const;

  server.get('/health', open, async () => ({ status: 'ok' }));

  // Only the database counts: while a platform or the mail server is down, joins are still taken and their messages wait.
  server.get('/health/ready', open, async (_request, reply) =>
    isWell(await runCheck(databaseCheck(core)))
      ? { status: 'ok' }
      : reply.code(503).send({ status: 'unavailable' }),
  );

  server.get('/metrics', { config: { access: 'metrics', isRoutine: true } }, async (request, reply) => {
    if (!metrics || !sendsToken(request, config.metricsToken))
      throw new Refusal('unauthenticated', 'Set METRICS_TOKEN, and send it as “Authorization: Bearer …”.');

    return reply.type(metrics.contentType).send(await metrics.scrape());
  });
}

function sendsToken({ headers }: FastifyRequest, token: string | undefined): boolean {
  const sent = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  if (!sent || !token) return false;

  return timingSafeEqual(Buffer.from(hashToken(sent)), Buffer.from(hashToken(token)));
}
