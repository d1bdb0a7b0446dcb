import type { FastifyRequest } from 'fastify';
import type { Platform } from '../chat/platform.js';
import type { SignInPlatform } from '../chat/sign-in-platform.js';
import { Refusal } from '../core/refusal.js';
import type { Site } from '../core/site.js';
import type { ServerParts } from './server-parts.js';

export type PlatformWithSignIn = Platform & { signIn: SignInPlatform };

/** Those that can be continued with: set up for it, and with an address to come back to. */
export function signInPlatforms({ platforms, site }: ServerParts): PlatformWithSignIn[] {
  if (!site.isReachable) return [];

  return platforms.filter((platform): platform is PlatformWithSignIn => Boolean(platform.signIn));
}

/** The one that a route's `:platform` names. */
export function signInPlatformOf(parts: ServerParts, request: FastifyRequest): PlatformWithSignIn {
  const { platform: asked } = request.params as { platform: string };
  const platform = signInPlatforms(parts).find(({ name }) => name === asked);
  if (platform) return platform;

  throw new Refusal(
    'not_found',
    'That way of signing in is not set up here. Run /team login in chat instead.',
  );
}

export function callbackUrl(site: Site, platform: Platform): string {
  return `${site.baseUrl}/auth/${platform.name}/callback`;
}

/**
 * Where forms may lead, for the CSP. Browsers hold every redirect after a form to that list, and a platform may pass
 * someone on to their company's own sign-in, at an address that Usher cannot know.
 */
export function signInDestinations(platforms: Platform[]): string[] {
  const blank = { redirectUri: '', state: '', nonce: '' };
  const origins = platforms.flatMap(({ signIn }) =>
    signIn ? new URL(signIn.authorizeUrl(blank)).origin : [],
  );

  return origins.length > 0 ? [...new Set(origins), 'https:'] : [];
}
