import type { FastifyReply, FastifyRequest } from 'fastify';
import { spend } from '../../core/rate-limits.js';
import { orRefusal, Refusal } from '../../core/refusal.js';
import type { ServerParts } from '../server-parts.js';
import { DeadEndPage, type WayBack } from './dead-end-page.js';
import { sendPage } from './send-page.js';

export interface OneTimeLink<Subject> {
  /** What the link is about. Changes nothing, and refuses a dead link. */
  view(secret: string): Promise<Subject>;
  /** How to do without it. */
  cure: string;
  wayBack: WayBack;
}

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<FastifyReply>;

/** A route that ends in the `:secret` of a live link. A dead one gets a page with the cure. */
export function forLink<Subject>(
  { core, site }: ServerParts,
  { view, cure, wayBack }: OneTimeLink<Subject>,
  handle: (subject: Subject, secret: string, reply: FastifyReply) => Promise<FastifyReply>,
): { config: { access: 'token' }; handler: Handler } {
  const handler: Handler = async (request, reply) => {
    const { secret } = request.params as { secret: string };
    const subject = await orRefusal(view(secret));
    if (!(subject instanceof Refusal)) return handle(subject, secret, reply);

    await spend(core.limits, 'TOKEN_LOOKUP', request.ip);
    const message = `It has expired, was replaced or was already used. ${cure}`;

    return sendPage(
      reply.code(410),
      site,
      <DeadEndPage heading="This link no longer works" message={message} wayBack={wayBack} />,
    );
  };
  return { config: { access: 'token' }, handler };
}
