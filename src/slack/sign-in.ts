import { WebClient } from '@slack/web-api';
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';
import type { Logger } from 'pino';
import { z } from 'zod';
import { PlatformError } from '../chat/platform-error.js';
import type { SignInPlatform } from '../chat/sign-in-platform.js';
import { CALL_TIMEOUT_MS, clientOptions } from './client-options.js';
import { diagnose, toPlatformError } from './slack-errors.js';
import type { SlackClient } from './slack-settings.js';

const CLOCK_TOLERANCE_SECONDS = 60;

/** What jose reports when the keys could not be had, which says nothing against the token. */
const KEYS_UNAVAILABLE = new Set([errors.JOSEError.code, errors.JWKSInvalid.code, errors.JWKSTimeout.code]);

const idClaims = z.object({
  nonce: z.string().min(1),
  'https://slack.com/user_id': z.string().min(1),
  'https://slack.com/team_id': z.string().min(1),
  'https://slack.com/team_name': z.string().optional(),
  name: z.string().optional(),
  email: z.string().optional(),
  email_verified: z.unknown().optional(),
});

/** Sign in with Slack, which is OpenID Connect. */
export function createSignIn(client: SlackClient, apiUrl: string, log: Logger): SignInPlatform {
  const issuer = new URL(apiUrl).origin;
  const api = new WebClient(undefined, clientOptions(apiUrl, log));
  const keys = createRemoteJWKSet(new URL('/openid/connect/keys', issuer), {
    timeoutDuration: CALL_TIMEOUT_MS,
  });

  async function verify(idToken: string): Promise<unknown> {
    try {
      const { payload } = await jwtVerify(idToken, keys, {
        algorithms: ['RS256'],
        issuer,
        audience: client.id,
        requiredClaims: ['exp'],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      return payload;
    } catch (error) {
      const isBadToken = error instanceof errors.JOSEError && !KEYS_UNAVAILABLE.has(error.code);
      throw new PlatformError(isBadToken ? 'rejected' : 'unavailable', diagnose(error));
    }
  }

  return {
    authorizeUrl({ redirectUri, state, nonce, workspaceId }) {
      const query = new URLSearchParams({
        response_type: 'code',
        scope: 'openid profile email',
        client_id: client.id,
        redirect_uri: redirectUri,
        state,
        nonce,
        ...(workspaceId && { team: workspaceId }),
      });
      return `${issuer}/openid/connect/authorize?${query}`;
    },

    async prove(code, { redirectUri, nonce }) {
      const { id_token: idToken = '' } = await api.openid.connect
        .token({ client_id: client.id, client_secret: client.secret, code, redirect_uri: redirectUri })
        .catch((error: unknown) => Promise.reject(toPlatformError(error)));

      const { data: claims } = idClaims.safeParse(await verify(idToken));
      if (claims?.nonce !== nonce)
        throw new PlatformError('rejected', 'The ID token is not for this sign-in');

      const externalId = claims['https://slack.com/user_id'];
      const email = claims.email_verified === true ? claims.email : undefined;

      return {
        user: { externalId, name: claims.name || externalId, ...(email && { email }) },
        workspace: {
          platform: 'slack',
          externalId: claims['https://slack.com/team_id'],
          name: claims['https://slack.com/team_name'],
        },
      };
    },
  };
}
