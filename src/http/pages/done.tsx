import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import type { Site } from '../../core/site.js';
import { basePath } from './send-page.js';

const DEEDS = {
  registered: 'Your account is ready.',
  verified: 'Your address is verified.',
  'verification-sent': 'A new link is on its way. Earlier ones no longer work.',
  reset: 'Your password is changed. Sign in with the new one.',
  name: 'Your name is saved.',
  address: 'Your address is saved.',
  password: 'Your password is changed, and you are signed out everywhere else.',
  'key-deleted': 'That API key no longer works.',
  'user-role': 'Their role is saved.',
  'user-activated': 'They can sign in again.',
  'user-deactivated': 'They are deactivated, and signed out everywhere.',
  'user-deleted': 'That user is deleted.',
  declined: 'You declined the invite.',
};

export type Deed = keyof typeof DEEDS;

/** Leads on from a form, so that reloading repeats nothing. The address holds a key, so nobody can put words on a page. */
export function redirectDone(
  reply: FastifyReply,
  site: Site,
  path: '/account' | '/login',
  deed: Deed,
): FastifyReply {
  return reply.redirect(`${basePath(site)}${path}?done=${deed}`, 303);
}

interface DoneProps {
  /** A key from the address, so that nobody can put words on a page. */
  what: unknown;
  deeds?: Record<string, string>;
}

export function Done({ what, deeds = DEEDS }: DoneProps): VNode | null {
  const [, sentence] = Object.entries(deeds).find(([deed]) => deed === what) ?? [];

  return sentence ? (
    <p class="alert success" role="status">
      {sentence}
    </p>
  ) : null;
}
