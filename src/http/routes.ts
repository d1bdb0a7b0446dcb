import type { FastifyInstance } from 'fastify';
import './access.js';
import { assetRoutes } from './assets.js';
import { accountRoutes } from './pages/account-routes.js';
import { callbackRoutes } from './pages/callback-routes.js';
import { continueRoutes } from './pages/continue-routes.js';
import { homeRoutes } from './pages/home-routes.js';
import { inviteRoutes } from './pages/invite-routes.js';
import { loginRoutes } from './pages/login-routes.js';
import type { ServerParts } from './server-parts.js';

/** Every route that Usher serves. */
export function registerRoutes(server: FastifyInstance, parts: ServerParts): void {
  server.get('/health', { config: { access: 'public' } }, async () => ({ status: 'ok' }));

  assetRoutes(server);
  homeRoutes(server, parts);
  inviteRoutes(server, parts);
  loginRoutes(server, parts);
  continueRoutes(server, parts);
  callbackRoutes(server, parts);
  accountRoutes(server, parts);

  for (const platform of parts.platforms) platform.routes?.(server);
}
