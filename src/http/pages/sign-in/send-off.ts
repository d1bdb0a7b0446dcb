import type { FastifyReply } from 'fastify';
import { beginAttempt, type Intent } from '../../../accounts/oauth-attempts.js';
import type { Place } from '../../../core/invites/view-invite.js';
import { keepAttempt } from '../../browser/attempt-cookies.js';
import type { ServerParts } from '../../server-parts.js';
import { callbackUrl, type PlatformWithSignIn } from '../../sign-in-platforms.js';

/** Sends a browser off to a platform. `place` is the team's workspace that it means to join from. */
export async function sendOff(
  parts: ServerParts,
  reply: FastifyReply,
  platform: PlatformWithSignIn,
  intent: Intent,
  place?: Place,
): Promise<FastifyReply> {
  const attempt = await beginAttempt(parts.core, platform.name, intent);
  keepAttempt(parts, reply, attempt);

  // A stranger could not sign in to the hinted workspace, and a member has no need to be added to it.
  const terms = place && (place.allowOutsiders ? { asksToJoin: true } : { workspaceId: place.externalId });
  const { state, nonce } = attempt;
  const redirectUri = callbackUrl(parts.site, platform);

  return reply.redirect(platform.signIn.authorizeUrl({ ...terms, redirectUri, state, nonce }), 303);
}
