import type { FastifyInstance } from 'fastify';
import { tooBusy } from '../core/as-refusal.js';

/** Room for a crowd on one link. Past it, the wait would be longer than anyone stays for. */
const MAX_UNANSWERED = 10_000;

/** Answers 503 at once, before any work, while too many requests are waiting. */
export function shedLoad(server: FastifyInstance, most = MAX_UNANSWERED): void {
  let unanswered = 0;

  server.addHook('onRequest', (request, reply, done) => {
    if (unanswered >= most && !request.routeOptions.config.isRoutine) return done(tooBusy());

    unanswered += 1;
    reply.raw.once('close', () => {
      unanswered -= 1;
    });
    done();
  });
}
