import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import {
  type Client,
  endSignIn,
  findSignIn,
  SIGN_IN_LIFETIME,
  type SignedIn,
  startSignIn,
} from '../../accounts/sign-ins.js';
import { basePath } from '../pages/send-page.js';
import type { ServerParts } from '../server-parts.js';
import { cookieJar } from './cookie-jar.js';

const COOKIE = 'sign_in';

declare module 'fastify' {
  interface FastifyRequest {
    /** What the browser holds, or is being given. It may be dead: `whoIsSignedIn` knows. */
    signInToken: string | undefined;
  }
}

export function readSignInCookies(server: FastifyInstance, { config }: ServerParts): void {
  const jar = cookieJar(config);

  server.decorateRequest('signInToken', undefined);
  server.addHook('onRequest', async (request) => {
    request.signInToken = jar.read(request, COOKIE);
  });
}

export async function whoIsSignedIn(
  { core }: ServerParts,
  request: FastifyRequest,
): Promise<SignedIn | null> {
  return request.signInToken ? findSignIn(core, request.signInToken) : null;
}

/** Signs in a chat identity that has just been proved, in place of whatever sign-in the browser had. */
export async function signIn(parts: ServerParts, reply: FastifyReply, identityId: string): Promise<void> {
  giveCookie(parts, reply, await startSignIn(parts.core, identityId, reply.request.signInToken));
}

/** The same, for a sign-in that a password or a registration has opened. */
export async function adoptSignIn(parts: ServerParts, reply: FastifyReply, token: string): Promise<void> {
  if (reply.request.signInToken) await endSignIn(parts.core, reply.request.signInToken);

  giveCookie(parts, reply, token);
}

function giveCookie({ config }: ServerParts, reply: FastifyReply, token: string): void {
  reply.request.signInToken = token;
  cookieJar(config).set(reply, COOKIE, token, SIGN_IN_LIFETIME);
}

export function clientOf(request: FastifyRequest): Client {
  return { via: 'web', address: request.ip };
}

export async function signOut({ core, config }: ServerParts, reply: FastifyReply): Promise<void> {
  if (reply.request.signInToken) await endSignIn(core, reply.request.signInToken);

  cookieJar(config).clear(reply, COOKIE);
}

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<FastifyReply>;

/** A route for whoever is signed in. Anyone else is sent to sign in first. */
export function forPerson(
  parts: ServerParts,
  handle: (signedIn: SignedIn, request: FastifyRequest, reply: FastifyReply) => Promise<FastifyReply>,
): { config: { access: 'person' }; handler: Handler } {
  const handler: Handler = async (request, reply) => {
    const signedIn = await whoIsSignedIn(parts, request);
    if (signedIn) return handle(signedIn, request, reply);

    const query = request.method === 'GET' ? `?${new URLSearchParams({ next: request.url })}` : '';
    return reply.redirect(`${basePath(parts.site)}/login${query}`, 303);
  };
  return { config: { access: 'person' }, handler };
}
