import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../../config.js';
import { SECOND } from '../../core/time.js';

/** Usher's own cookies, by their short names. */
export interface CookieJar {
  read(request: FastifyRequest, name: string): string | undefined;
  /** Oldest first, as browsers send them. */
  names(request: FastifyRequest): string[];
  set(reply: FastifyReply, name: string, value: string, lifetime: number): void;
  clear(reply: FastifyReply, name: string): void;
}

export function cookieJar({ publicUrl, isCookieSecure, playground }: Config): CookieJar {
  const path = publicUrl ? new URL(publicUrl).pathname : '/';
  const options: CookieSerializeOptions = { path, httpOnly: true, sameSite: 'lax', secure: isCookieSecure };

  // `__Host-` stops a neighbouring subdomain from planting a cookie. Ports share cookies, so the playground has its own.
  const prefix = `${isCookieSecure && path === '/' ? '__Host-' : ''}usher_${playground === 'off' ? '' : 'playground_'}`;

  return {
    read: (request, name) => request.cookies[prefix + name],
    names: (request) =>
      Object.keys(request.cookies)
        .filter((name) => name.startsWith(prefix))
        .map((name) => name.slice(prefix.length)),
    set: (reply, name, value, lifetime) =>
      reply.setCookie(prefix + name, value, { ...options, maxAge: lifetime / SECOND }),
    clear: (reply, name) => reply.clearCookie(prefix + name, options),
  };
}
