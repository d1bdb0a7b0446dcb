import type { FastifyInstance } from 'fastify';
import type { ServerParts } from '../server-parts.js';
import { basePath, sendPage } from './send-page.js';
import { Sheet } from './sheet.js';

export function homeRoutes(server: FastifyInstance, { site, playground }: ServerParts): void {
  server.get('/', { config: { access: 'public' } }, (_request, reply) => {
    if (playground) return reply.redirect(`${basePath(site)}/playground`);

    return sendPage(
      reply,
      site,
      <Sheet title="Team invites">
        <h1>Usher lets people into teams</h1>
        <p class="lead">To join one, open the invite link that you were sent.</p>
        <a class="button" href={`${basePath(site)}/home`}>
          Sign in
        </a>
      </Sheet>,
    );
  });
}
