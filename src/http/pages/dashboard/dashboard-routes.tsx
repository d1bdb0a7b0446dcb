import type { FastifyInstance } from 'fastify';
import { actorOf } from '../../../accounts/sign-ins.js';
import { Refusal } from '../../../core/refusal.js';
import { createTeam } from '../../../core/teams/create-team.js';
import { forPerson, signIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { continueAs } from '../sample-people.js';
import { basePath, sendPage } from '../send-page.js';
import { takeForm, typedIn } from '../take-form.js';
import { viewFrame } from './frame.js';
import { teamPath } from './navigation.js';
import { assistantPage } from './team/assistant-page.js';
import { auditPage } from './team/audit-page.js';
import { cascadePage } from './team/cascade-page.js';
import { grantsPage } from './team/grants-page.js';
import { documentPage, handbookPage } from './team/handbook-pages.js';
import { importOutcomesPage, importPage } from './team/import-pages.js';
import { invitePage } from './team/invite-page.js';
import { invitesPage } from './team/invites-page.js';
import { memberPage } from './team/member-page.js';
import { overviewPage } from './team/overview-page.js';
import { requestsPage } from './team/requests-page.js';
import { rosterPage } from './team/roster-page.js';
import { serveTeamPages } from './team/serve-team-pages.js';
import { settingsPage } from './team/settings-page.js';
import { treePage } from './team/tree-page.js';
import { webhookPage } from './team/webhook-page.js';
import { webhooksPage } from './team/webhooks-page.js';
import { TeamsPage } from './teams-page.js';

export function dashboardRoutes(server: FastifyInstance, parts: ServerParts): void {
  entranceRoutes(server, parts);
  teamListRoutes(server, parts);

  serveTeamPages(server, parts, {
    '': overviewPage,
    '/members': rosterPage,
    '/members/:id': memberPage,
    '/invites': invitesPage,
    '/invites/:id': invitePage,
    '/invites/:id/cascade': cascadePage,
    '/requests': requestsPage,
    '/import': importPage,
    '/import/:id': importOutcomesPage,
    '/tree': treePage,
    '/audit': auditPage,
    '/grants': grantsPage,
    '/webhooks': webhooksPage,
    '/webhooks/:id': webhookPage,
    '/handbook': handbookPage,
    '/handbook/:id': documentPage,
    '/assistant': assistantPage,
    '/settings': settingsPage,
  });
}

function entranceRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;

  const toFirstTeam = (otherwise: string) =>
    forPerson(parts, async (signedIn, _request, reply) => {
      const [first] = (await viewFrame(core, signedIn)).teams;
      return reply.redirect(basePath(site) + (first ? teamPath(first) : otherwise), 303);
    });

  server.get('/home', toFirstTeam('/account'));
  server.get('/dashboard', toFirstTeam('/dashboard/teams'));
  if (!parts.playground) return;

  // The playground's own page knows nothing of sign-ins, so its form has no token.
  server.post('/playground/dashboard', { config: { access: 'playground' } }, async (request, reply) => {
    if (request.headers['sec-fetch-site']?.endsWith('-site'))
      throw new Refusal(
        'forbidden',
        'That form came from another site. Open the playground, and go from there.',
      );

    const { chat } = await continueAs(parts, typedIn(request)('as'));
    if (chat) await signIn(parts, reply, chat.identityId);

    return reply.redirect(`${basePath(site)}/dashboard`, 303);
  });
}

function teamListRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;

  server.get(
    '/dashboard/teams',
    forPerson(parts, async (signedIn, request, reply) => {
      const { done } = request.query as { done?: unknown };
      return sendPage(reply, site, <TeamsPage view={await viewFrame(core, signedIn)} done={done} />);
    }),
  );

  server.post(
    '/dashboard/teams',
    forPerson(parts, (signedIn, request, reply) =>
      takeForm(reply, site, {
        async act() {
          const typed = typedIn(request);
          const wanted = { name: typed('name'), description: typed('description') };
          const team = await createTeam(core, actorOf(signedIn, 'web'), wanted);

          return reply.redirect(basePath(site) + teamPath(team), 303);
        },
        again: async (refused) => <TeamsPage view={await viewFrame(core, signedIn)} refused={refused} />,
      }),
    ),
  );
}
