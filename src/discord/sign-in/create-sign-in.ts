import { OAuth2Scopes, Routes } from 'discord.js';
import { z } from 'zod';
import type { SignInPlatform } from '../../chat/sign-in-platform.js';
import { authorizeUrl } from './authorize-url.js';
import { oauthCall } from './oauth-call.js';

const TOKEN = z.object({ access_token: z.string().min(1), scope: z.string() });

const USER = z.object({
  id: z.string().min(1),
  username: z.string(),
  global_name: z.string().nullish(),
  email: z.string().nullish(),
  verified: z.boolean().nullish(),
});

/** Continue with Discord. Plain OAuth2 has no nonce: `state` alone ties an attempt to its browser. */
export function createSignIn(apiUrl: string, client: { id: string; secret: string }): SignInPlatform {
  return {
    authorizeUrl({ redirectUri, state, asksToJoin }) {
      const scopes = [
        OAuth2Scopes.Identify,
        OAuth2Scopes.Email,
        ...(asksToJoin ? [OAuth2Scopes.GuildsJoin] : []),
      ];

      return authorizeUrl(apiUrl, {
        response_type: 'code',
        client_id: client.id,
        scope: scopes.join(' '),
        state,
        redirect_uri: redirectUri,
      });
    },

    async prove(code, { redirectUri }) {
      const body = new URLSearchParams({
        grant_type: 'authorization_code',
        code,
        redirect_uri: redirectUri,
        client_id: client.id,
        client_secret: client.secret,
      });
      const token = await oauthCall(apiUrl, Routes.oauth2TokenExchange(), { method: 'POST', body }, TOKEN);

      const headers = { authorization: `Bearer ${token.access_token}` };
      const user = await oauthCall(apiUrl, '/users/@me', { headers }, USER);

      // People can edit the scopes in the address before they consent.
      const mayJoin = token.scope.split(' ').includes(OAuth2Scopes.GuildsJoin);
      return {
        user: {
          externalId: user.id,
          name: user.global_name ?? user.username,
          ...(user.verified && user.email ? { email: user.email } : {}),
        },
        ...(mayJoin && { joinToken: token.access_token }),
      };
    },
  };
}
