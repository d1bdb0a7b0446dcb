import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { actorOf } from '../../accounts/sign-ins.js';
import type { Actor } from '../../core/actor.js';
import { Viewer } from '../../core/live/viewer.js';
import { approachTeam } from '../../core/people/presence.js';
import { Refusal } from '../../core/refusal.js';
import { requireBearer } from '../api/frame/bearer.js';
import { readInput } from '../api/frame/read-input.js';
import { Text } from '../api/shapes/fields.js';
import { whoIsSignedIn } from '../browser/sign-in-cookie.js';
import { type EventStream, openEventStream } from '../event-stream.js';
import type { ServerParts } from '../server-parts.js';
import { relayEvents } from './relay-events.js';

const MAX_STREAMS = 1_000;
const MAX_STREAMS_EACH = 20;

const Query = z.object({ team: Text.optional() });

export function eventRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core } = parts;
  const open = new Map<EventStream, string | null>();

  async function identify(request: FastifyRequest): Promise<Actor> {
    const signedIn = !request.headers.authorization && (await whoIsSignedIn(parts, request));
    return signedIn ? actorOf(signedIn, 'web') : actorOf(await requireBearer(core, request), 'api');
  }

  function requireRoom({ personId }: Actor): void {
    const extra = { retryAfterSeconds: 10 };
    if (open.size >= MAX_STREAMS)
      throw new Refusal('unavailable', 'Too many are watching just now. Try again in a moment.', extra);
    if ([...open.values()].filter((id) => id === personId).length >= MAX_STREAMS_EACH)
      throw new Refusal('rate_limited', `You have ${MAX_STREAMS_EACH} streams open. Close one first.`, extra);
  }

  server.get('/events', { config: { access: 'viewer' }, exposeHeadRoute: false }, async (request, reply) => {
    const actor = await identify(request);
    const { team } = readInput(Query, request.query);
    const viewer = new Viewer(core, actor, team && (await approachTeam(core, actor, team)).teamId);
    await viewer.see(actor, []);
    requireRoom(actor);

    const stream = openEventStream(reply);
    open.set(stream, actor.personId);
    await relayEvents(core, stream, viewer, () => identify(request))
      .catch((error: Error) => request.log.warn(`A stream of events broke off: ${error.message}`))
      .finally(() => open.delete(stream));
  });

  server.addHook('preClose', async () => {
    for (const stream of open.keys()) stream.end();
  });
}
