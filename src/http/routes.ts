import type { FastifyInstance } from 'fastify';
import './access.js';
import { assetRoutes } from './assets.js';
import { homeRoutes } from './pages/home-routes.js';
import { inviteRoutes } from './pages/invite-routes.js';
import type { ServerParts } from './server-parts.js';

/** Every route that Usher serves. */
export function registerRoutes(server: FastifyInstance, parts: ServerParts): void {
  server.get('/health', { config: { access: 'public' } }, async () => ({ status: 'ok' }));

  assetRoutes(server);
  homeRoutes(server, parts);
  inviteRoutes(server, parts);

  for (const platform of parts.platforms) platform.routes?.(server);
}
