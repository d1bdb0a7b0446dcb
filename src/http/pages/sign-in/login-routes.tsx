import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isWishedFor } from '../../../accounts/connect-identities.js';
import { spendLoginLink, viewLoginLink } from '../../../accounts/login-links.js';
import { signInWithPassword } from '../../../accounts/password-sign-in.js';
import { Refusal } from '../../../core/refusal.js';
import { nextPath } from '../../browser/next-path.js';
import { adoptSignIn, clientOf, signIn, signOut, whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatforms } from '../../sign-in-platforms.js';
import { askToConfirm } from '../account/connect-routes.js';
import { samplePeopleOf } from '../sample-people.js';
import { basePath, sendPage } from '../send-page.js';
import { takeForm, typedIn } from '../take-form.js';
import { DeadLoginLinkPage, LoginLinkPage, LoginPage } from './login-pages.js';

const Connecting = z.object({ action: z.literal('connect') });

type LinkRoute = { Params: { ticket: string } };

export function loginRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const open = { config: { access: 'public' } } as const;
  const byTicket = { config: { access: 'token' } } as const;

  async function whoWishedFor(request: FastifyRequest<LinkRoute>) {
    const signedIn = await whoIsSignedIn(parts, request);
    if (signedIn && (await isWishedFor(core, signedIn, request.params.ticket))) return signedIn;

    throw new Refusal(
      'forbidden',
      'That link cannot be connected to your account. Start from your account page, and then ask for a new link.',
    );
  }

  const ways = () => ({
    signInWith: signInPlatforms(parts).map(({ name }) => name),
    hasChat: parts.platforms.length > 0,
    samplePeople: samplePeopleOf(parts),
  });

  server.get<{ Querystring: { next?: unknown; done?: unknown } }>('/login', open, async ({ query }, reply) =>
    sendPage(reply, site, <LoginPage {...ways()} next={nextPath(query.next)} done={query.done} />),
  );

  server.post('/login', open, async (request, reply) => {
    const typed = typedIn(request);
    const next = nextPath(typed('next'));

    return takeForm(reply, site, {
      async act() {
        const token = await signInWithPassword(core, clientOf(request), typed('email'), typed('password'));
        await adoptSignIn(parts, reply, token);
        return reply.redirect(basePath(site) + next, 303);
      },
      again: (refused) => <LoginPage {...ways()} next={next} refused={refused} />,
    });
  });

  server.get<LinkRoute>('/login/:ticket', byTicket, async (request, reply) => {
    const identity = await viewLoginLink(core, request.params.ticket);
    if (!identity) return sendPage(reply.code(410), site, <DeadLoginLinkPage />);

    const signedIn = await whoIsSignedIn(parts, request);
    const present = signedIn?.person.id === identity.personId ? null : signedIn;
    const isWished = present !== null && (await isWishedFor(core, present, request.params.ticket));

    return sendPage(
      reply,
      site,
      <LoginLinkPage identity={identity} present={present} isWishedFor={isWished} />,
    );
  });

  server.post<LinkRoute>('/login/:ticket', byTicket, async (request, reply) => {
    const connecting = Connecting.safeParse(request.body).success ? await whoWishedFor(request) : null;

    const identity = await spendLoginLink(core, request.params.ticket);
    if (!identity) return sendPage(reply.code(410), site, <DeadLoginLinkPage />);
    if (connecting) return askToConfirm(parts, reply, connecting, identity);

    await signIn(parts, reply, identity.id);
    return reply.redirect(`${basePath(site)}/home`, 303);
  });

  server.post('/logout', open, async (request, reply) => {
    await signOut(parts, reply);
    return reply.redirect(basePath(site) + nextPath(typedIn(request)('next') || '/login'), 303);
  });
}
