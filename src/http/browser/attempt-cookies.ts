import type { FastifyReply } from 'fastify';
import { type Attempt, sealAttempt, unsealAttempt } from '../../accounts/oauth-attempts.js';
import { HOUR } from '../../core/time.js';
import type { ServerParts } from '../server-parts.js';
import { cookieJar } from './cookie-jar.js';

const PREFIX = 'attempt_';
const MAX_ATTEMPTS = 5;

/** Longer than an attempt is good for, so that a latecomer can still be shown the way back. */
const COOKIE_LIFETIME = HOUR;

/** Each attempt has a cookie of its own, so that two tabs do not undo each other. */
const nameFor = (state: string): string => PREFIX + state.slice(0, 8);

export function keepAttempt({ core, config }: ServerParts, reply: FastifyReply, attempt: Attempt): void {
  const jar = cookieJar(config);
  const earlier = jar.names(reply.request).filter((name) => name.startsWith(PREFIX));

  for (const name of earlier.slice(0, 1 - MAX_ATTEMPTS)) jar.clear(reply, name);
  jar.set(reply, nameFor(attempt.state), sealAttempt(core, attempt), COOKIE_LIFETIME);
}

/** The attempt that this very browser began with that platform and state. */
export function takeAttempt(
  { core, config }: ServerParts,
  reply: FastifyReply,
  platform: string,
  state: string,
): Attempt | null {
  const jar = cookieJar(config);
  const attempt = unsealAttempt(core, jar.read(reply.request, nameFor(state)) ?? '');
  if (attempt?.state !== state || attempt.platform !== platform) return null;

  jar.clear(reply, nameFor(state));
  return attempt;
}
