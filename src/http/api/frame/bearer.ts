import type { FastifyRequest } from 'fastify';
import { findBearer } from '../../../accounts/api-keys.js';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import type { Core } from '../../../core/core.js';
import { Refusal } from '../../../core/refusal.js';

export function bearerTokenOf({ headers }: FastifyRequest): string {
  const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (token) return token;

  throw new Refusal(
    'unauthenticated',
    'Send an access token or an API key as “Authorization: Bearer …”. POST /api/v1/auth/token gives a token.',
  );
}

/** Cookies play no part, so no other site can borrow a browser's sign-in. */
export async function requireBearer(core: Core, request: FastifyRequest): Promise<SignedIn> {
  const signedIn = await findBearer(core, bearerTokenOf(request));
  if (signedIn) return signedIn;

  throw new Refusal('unauthenticated', 'That token or key is wrong, or has ended. Sign in again.');
}
