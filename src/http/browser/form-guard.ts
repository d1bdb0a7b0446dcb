import { createHmac, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Refusal } from '../../core/refusal.js';
import type { Access } from '../access.js';

/** These take no notice of the sign-in, and have a proof of their own. */
const UNGUARDED: (Access | undefined)[] = ['signed', 'callback', 'playground'];

const Stamped = z.object({ form_token: z.string() });

/** Goes in every form of a browser that has a sign-in. Another site can neither read it nor work it out. */
export function formTokenFor(signInToken: string): string {
  return createHmac('sha256', signInToken).update('form').digest('hex');
}

/** Refuses any write that another site had a browser send. */
export async function requireOwnForm(request: FastifyRequest): Promise<void> {
  if (request.method === 'GET' || request.method === 'HEAD') return;

  // The API reads no cookie, so there is nothing to borrow.
  const { access, endpoint } = request.routeOptions.config;
  if (endpoint || UNGUARDED.includes(access) || isOwnForm(request)) return;

  throw new Refusal(
    'forbidden',
    'That form came from another site, or from a page opened before you signed in. Open the page again, and send it from there.',
  );
}

// Origin is of no use: under our Referrer-Policy, our own forms send `null`.
function isOwnForm({ headers, signInToken, body }: FastifyRequest): boolean {
  const sender = headers['sec-fetch-site'];
  if (sender) return sender === 'same-origin' || sender === 'none';

  // Old browsers do not name the sender, and over plain http none does. With no cookie there is nothing to borrow.
  if (!signInToken) return true;

  const given = Buffer.from(Stamped.safeParse(body).data?.form_token ?? '');
  const expected = Buffer.from(formTokenFor(signInToken));
  return given.length === expected.length && timingSafeEqual(given, expected);
}
