import type { FastifyReply, FastifyRequest, RouteShorthandOptionsWithHandler } from 'fastify';
import type { VNode } from 'preact';
import { z } from 'zod';
import { actorOf } from '../../../../accounts/sign-ins.js';
import type { Actor } from '../../../../core/actor.js';
import { listsUsers, requireInstanceAdmin } from '../../../../core/people/visible-people.js';
import { oneLine } from '../../../../core/user-text.js';
import { forPerson } from '../../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../../server-parts.js';
import { basePath, sendPage } from '../../send-page.js';
import { type Refused, type Typed, takeForm, typedIn } from '../../take-form.js';
import { viewFrame } from '../frame.js';
import type { FrameView } from '../navigation.js';

export const SYSTEM = '/dashboard/system';

const Fields = z.record(z.string(), z.string().transform(oneLine).catch('')).catch({});

/** One request by someone who may see the page. */
export interface Visit {
  parts: ServerParts;
  request: FastifyRequest;
  actor: Actor;
  view: FrameView;
  /** The `:id` of its path. */
  id: string;
  /** A field of its query, if it has text. */
  asked(field: string): string | undefined;
  /** Set when a form of this page has just been refused. */
  refused?: Refused;
}

type Show = (visit: Visit) => Promise<VNode>;
type Route = RouteShorthandOptionsWithHandler;

export function systemPage(parts: ServerParts, show: Show, access?: 'moderator'): Route {
  return guarded(parts, async (visit, reply) => sendPage(reply, parts.site, await show(visit)), access);
}

/** A form of the page that `show` gives. `act` gives the path to go on to. */
export function systemForm(
  parts: ServerParts,
  show: Show,
  act: (visit: Visit, typed: Typed) => Promise<string>,
): Route {
  return guarded(parts, (visit, reply) =>
    takeForm(reply, parts.site, {
      act: async () => reply.redirect(basePath(parts.site) + (await act(visit, typedIn(visit.request))), 303),
      again: (refused) => show({ ...visit, refused }),
    }),
  );
}

function guarded(
  parts: ServerParts,
  handle: (visit: Visit, reply: FastifyReply) => Promise<FastifyReply>,
  access: 'instanceAdmin' | 'moderator' = 'instanceAdmin',
): Route {
  const { handler } = forPerson(parts, async (signedIn, request, reply) => {
    const actor = actorOf(signedIn, 'web');
    if (access !== 'moderator' || !listsUsers(actor)) requireInstanceAdmin(actor, 'use that page');

    const query = Fields.parse(request.query);
    const { id = '' } = Fields.parse(request.params);
    const view = await viewFrame(parts.core, signedIn);

    return handle({ parts, request, actor, view, id, asked: (field) => query[field] || undefined }, reply);
  });

  return { config: { access }, handler };
}
