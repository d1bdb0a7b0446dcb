import { WebClient } from '@slack/web-api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { z } from 'zod';
import { clientOptions } from '../client-options.js';
import { BOT_SCOPES, INSTALL_PATH, REDIRECT_PATH } from '../manifest.js';
import { toPlatformError } from '../slack-errors.js';
import type { SlackClient, SlackSettings } from '../slack-settings.js';
import { type InstallOutcome, sendInstallPage } from './install-page.js';
import { InstallState, STATE_SECONDS } from './install-state.js';
import { type Installation, readTokens } from './installation.js';

const COOKIE = 'usher_slack_install';
const COOKIE_VALUE = new RegExp(`(?:^|;\\s*)${COOKIE}=(\\w+)`);

const callbackQuery = z.object({
  state: z.string(),
  code: z.string().optional(),
  error: z.string().optional(),
});

/** `keep` gives `false` for a workspace that may not use this instance. */
export function installRoutes(
  server: FastifyInstance,
  { client, apiUrl, publicUrl }: SlackSettings & { client: SlackClient },
  keep: (installation: Installation) => Promise<boolean>,
  log: Logger,
): void {
  const states = new InstallState(client.secret);
  const api = new WebClient(undefined, clientOptions(apiUrl, log));

  const basePath = publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, '') : '';
  const redirectUri = () => `${publicUrl ?? server.listeningOrigin}${REDIRECT_PATH}`;
  const secure = publicUrl?.startsWith('https:') ? '; Secure' : '';
  const cookieHeader = (value: string, seconds: number) =>
    `${COOKIE}=${value}; Path=${basePath}${REDIRECT_PATH}; Max-Age=${seconds}; HttpOnly; SameSite=Lax${secure}`;

  async function finish(request: FastifyRequest): Promise<InstallOutcome> {
    const { data: query } = callbackQuery.safeParse(request.query);
    const cookie = COOKIE_VALUE.exec(request.headers.cookie ?? '')?.[1];

    if (!query || !cookie || !(await states.spend(query.state, cookie))) return 'stale';
    if (!query.code) return query.error === 'access_denied' ? 'cancelled' : 'refused';

    try {
      return await install(query.code);
    } catch (error) {
      const { reason, message } = toPlatformError(error);
      log.warn({ cause: message }, 'An install in Slack did not finish');
      return reason === 'unavailable' ? 'unavailable' : 'refused';
    }
  }

  async function install(code: string): Promise<InstallOutcome> {
    const answer = await api.oauth.v2.access({
      client_id: client.id,
      client_secret: client.secret,
      code,
      redirect_uri: redirectUri(),
    });

    const { team, bot_user_id: botUserId } = answer;
    if (answer.is_enterprise_install || !team?.id) return 'organisation';
    if (!botUserId) return 'refused';

    const installation = {
      workspaceId: team.id,
      workspaceName: team.name,
      botUserId,
      installedAt: Date.now(),
    };
    return (await keep({ ...installation, ...readTokens(answer) })) ? 'installed' : 'not_allowed';
  }

  server.get(INSTALL_PATH, { config: { access: 'public' } }, async (_request, reply) => {
    const { state, cookie } = await states.issue();
    const query = new URLSearchParams({
      client_id: client.id,
      scope: BOT_SCOPES.join(','),
      redirect_uri: redirectUri(),
      state,
    });

    return reply
      .header('set-cookie', cookieHeader(cookie, STATE_SECONDS))
      .redirect(`${new URL('/oauth/v2/authorize', apiUrl)}?${query}`);
  });

  server.get(
    REDIRECT_PATH,
    { config: { access: 'public' }, exposeHeadRoute: false },
    async (request, reply) => {
      const outcome = await finish(request);

      // A forged callback must not spoil an install that this browser has under way.
      if (outcome !== 'stale') reply.header('set-cookie', cookieHeader('', 0));
      return sendInstallPage(reply, basePath, outcome);
    },
  );
}
