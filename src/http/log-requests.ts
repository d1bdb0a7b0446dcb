import type { FastifyInstance } from 'fastify';
import type { ServerParts } from './server-parts.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Asked for all day by machines, so logged only at the level `debug`. */
    isRoutine?: boolean;
  }
}

/** Logs and measures each request by its route's pattern: the address itself may hold a token. */
export function logRequests(server: FastifyInstance, { metrics, playground }: ServerParts): void {
  server.addHook('onResponse', (request, reply, done) => {
    const { url: route = 'unknown', config } = request.routeOptions;
    const facts = { method: request.method, route, status: reply.statusCode };

    // The playground's terminal is for its address, which a line a request would scroll away.
    const level = config.isRoutine || playground ? 'debug' : 'info';
    request.log[level]({ ...facts, ms: Math.round(reply.elapsedTime) }, 'Answered');
    metrics?.countRequest(facts, reply.elapsedTime / 1000);
    done();
  });
}
