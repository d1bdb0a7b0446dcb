import type { FastifyInstance } from 'fastify';
import { serveApi } from './api/frame/serve-api.js';
import { apiKeyRoutes } from './api/routes/api-keys.js';
import { auditRoutes } from './api/routes/audit.js';
import { authRoutes } from './api/routes/auth.js';
import { conversationRoutes } from './api/routes/conversations.js';
import { grantRoutes } from './api/routes/grants.js';
import { handbookRoutes } from './api/routes/handbook.js';
import { importRoutes } from './api/routes/import.js';
import { teamInviteRoutes } from './api/routes/invites.js';
import { joiningRoutes } from './api/routes/joining.js';
import { loadTestRoutes } from './api/routes/load-tests.js';
import { memberRoutes } from './api/routes/members.js';
import { modelRoutes } from './api/routes/models.js';
import { requestRoutes } from './api/routes/requests.js';
import { statsRoutes } from './api/routes/stats.js';
import { systemRoutes } from './api/routes/system.js';
import { taskRoutes } from './api/routes/tasks.js';
import { teamRoutes } from './api/routes/teams.js';
import { userRoutes } from './api/routes/users.js';
import { webhookRoutes } from './api/routes/webhooks.js';
import { assetRoutes } from './assets.js';
import { eventRoutes } from './events/event-routes.js';
import { accountRoutes } from './pages/account/account-routes.js';
import { connectRoutes } from './pages/account/connect-routes.js';
import { dashboardRoutes } from './pages/dashboard/dashboard-routes.js';
import { systemPageRoutes } from './pages/dashboard/system/system-routes.js';
import { exportRoutes } from './pages/export-routes.js';
import { homeRoutes } from './pages/home-routes.js';
import { inviteRoutes } from './pages/invite/invite-routes.js';
import { joinRoutes } from './pages/join/join-routes.js';
import { mailedLinkRoutes } from './pages/mailed-links/mailed-link-routes.js';
import { registrationRoutes } from './pages/registration/registration-routes.js';
import { callbackRoutes } from './pages/sign-in/callback-routes.js';
import { continueRoutes } from './pages/sign-in/continue-routes.js';
import { loginRoutes } from './pages/sign-in/login-routes.js';
import type { ServerParts } from './server-parts.js';
import { watchRoutes } from './watch-routes.js';

/** Every route that Usher serves. */
export function registerRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { http, chat } = parts.config.parts;

  watchRoutes(server, parts);
  assetRoutes(server);
  if (http) siteRoutes(server, parts);
  if (http || chat) for (const platform of parts.platforms) platform.routes?.(server);
}

function siteRoutes(server: FastifyInstance, parts: ServerParts): void {
  eventRoutes(server, parts);

  homeRoutes(server, parts);
  inviteRoutes(server, parts);
  joinRoutes(server, parts);
  loginRoutes(server, parts);
  continueRoutes(server, parts);
  callbackRoutes(server, parts);
  registrationRoutes(server, parts);
  mailedLinkRoutes(server, parts);
  accountRoutes(server, parts);
  connectRoutes(server, parts);
  dashboardRoutes(server, parts);
  systemPageRoutes(server, parts);
  exportRoutes(server, parts);

  serveApi(server, parts, {
    Account: authRoutes,
    'API keys': apiKeyRoutes,
    Teams: teamRoutes,
    Members: memberRoutes,
    Figures: statsRoutes,
    Invites: teamInviteRoutes,
    Import: importRoutes,
    Joining: joiningRoutes,
    Requests: requestRoutes,
    Grants: grantRoutes,
    'Audit and export': auditRoutes,
    Webhooks: webhookRoutes,
    Handbook: handbookRoutes,
    Assistant: conversationRoutes,
    'Models and usage': modelRoutes,
    Users: userRoutes,
    Tasks: taskRoutes,
    'Load tests': loadTestRoutes,
    System: systemRoutes,
  });
}
