import type { FastifyInstance, FastifyReply } from 'fastify';
import { createFirstAdmin, requireFirstAdminLink } from '../../../accounts/first-admin.js';
import { register } from '../../../accounts/register.js';
import { adoptSignIn, clientOf } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { redirectDone } from '../done.js';
import { wantedAccount } from '../fields.js';
import { forLink, type OneTimeLink } from '../for-link.js';
import { sendPage } from '../send-page.js';
import { takeForm, typedIn } from '../take-form.js';
import { FirstAdminPage, RegisterPage } from './registration-pages.js';

/** The ways to an account that need no invite. */
export function registrationRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const { registration } = parts.config;
  const open = { config: { access: 'public' } } as const;

  const setup: OneTimeLink<void> = {
    view: (secret) => requireFirstAdminLink(core, secret),
    cure: 'If Usher has no admin yet, run “usher user create --admin”.',
    wayBack: { path: '/login', label: 'Sign in' },
  };

  async function enter(reply: FastifyReply, { token }: { token: string }): Promise<FastifyReply> {
    await adoptSignIn(parts, reply, token);
    return redirectDone(reply, site, '/account', 'registered');
  }

  server.get('/register', open, async (_request, reply) =>
    sendPage(reply, site, <RegisterPage registration={registration} />),
  );

  server.post('/register', open, async (request, reply) => {
    const wanted = wantedAccount(typedIn(request));

    return takeForm(reply, site, {
      act: async () => enter(reply, await register(core, registration, clientOf(request), wanted)),
      again: (refused) => <RegisterPage registration={registration} refused={refused} />,
    });
  });

  server.get(
    '/setup/:secret',
    forLink(parts, setup, async (_subject, _secret, reply) => sendPage(reply, site, <FirstAdminPage />)),
  );

  server.post(
    '/setup/:secret',
    forLink(parts, setup, (_subject, secret, reply) =>
      takeForm(reply, site, {
        act: async () =>
          enter(reply, await createFirstAdmin(core, secret, wantedAccount(typedIn(reply.request)))),
        again: (refused) => <FirstAdminPage refused={refused} />,
      }),
    ),
  );
}
