import type { FastifyInstance } from 'fastify';
import { confirmReset, requestReset, verifyAddress, viewMailedLink } from '../../../accounts/mailed-links.js';
import { requireAddress } from '../../../core/address.js';
import { confirmNamesake, viewNamesakeClaim } from '../../../core/people/same-address.js';
import { clientOf, whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { redirectDone } from '../done.js';
import { forLink } from '../for-link.js';
import { sendPage } from '../send-page.js';
import { takeForm, typedIn } from '../take-form.js';
import { NamesakeConfirmedPage, NamesakePage, VerifyPage } from './confirmation-pages.js';
import { ForgotPasswordPage, NewPasswordPage, ResetRequestedPage } from './reset-pages.js';

/** Mail scanners open every link, so each page only asks, and its form acts. None signs anyone in. */
export function mailedLinkRoutes(server: FastifyInstance, parts: ServerParts): void {
  forgotRoutes(server, parts);
  resetRoutes(server, parts);
  verifyRoutes(server, parts);
  namesakeRoutes(server, parts);
}

function forgotRoutes(server: FastifyInstance, { core, site }: ServerParts): void {
  const open = { config: { access: 'public' } } as const;

  server.get('/forgot-password', open, async (_request, reply) =>
    sendPage(reply, site, <ForgotPasswordPage canMail={core.canMail()} />),
  );

  server.post('/forgot-password', open, async (request, reply) => {
    if (!core.canMail()) return sendPage(reply.code(503), site, <ForgotPasswordPage canMail={false} />);

    return takeForm(reply, site, {
      async act() {
        const email = requireAddress('email', typedIn(request)('email'));
        await requestReset(core, clientOf(request), email);
        return sendPage(reply, site, <ResetRequestedPage email={email} />);
      },
      again: (refused) => <ForgotPasswordPage canMail refused={refused} />,
    });
  });
}

function resetRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const link = {
    view: (secret: string) => viewMailedLink(core, 'reset', secret),
    cure: 'Ask for another, and open the newest mail.',
    wayBack: { path: '/forgot-password', label: 'Get a new link' },
  };

  server.get(
    '/reset-password/:secret',
    forLink(parts, link, async ({ email }, _secret, reply) =>
      sendPage(reply, site, <NewPasswordPage email={email} />),
    ),
  );

  server.post(
    '/reset-password/:secret',
    forLink(parts, link, ({ email }, secret, reply) =>
      takeForm(reply, site, {
        async act() {
          await confirmReset(core, secret, typedIn(reply.request)('new_password'));
          return redirectDone(reply, site, '/login', 'reset');
        },
        again: (refused) => <NewPasswordPage email={email} refused={refused} />,
      }),
    ),
  );
}

function verifyRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const link = {
    view: (secret: string) => viewMailedLink(core, 'verify', secret),
    cure: 'If your address is not verified yet, your account page sends another.',
    wayBack: { path: '/account', label: 'Go to your account' },
  };

  server.get(
    '/verify-email/:secret',
    forLink(parts, link, async ({ email }, _secret, reply) =>
      sendPage(reply, site, <VerifyPage email={email} />),
    ),
  );

  server.post(
    '/verify-email/:secret',
    forLink(parts, link, async (_account, secret, reply) => {
      const { personId } = await verifyAddress(core, secret);
      const signedIn = await whoIsSignedIn(parts, reply.request);

      return redirectDone(reply, site, signedIn?.person.id === personId ? '/account' : '/login', 'verified');
    }),
  );
}

function namesakeRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const link = {
    view: (secret: string) => viewNamesakeClaim(core, secret),
    cure: 'If you are not connected yet, press the button in Usher’s DM again.',
    wayBack: { path: '/account', label: 'Go to your account' },
  };

  server.get(
    '/confirm-identity/:secret',
    forLink(parts, link, async (claimant, _secret, reply) =>
      sendPage(reply, site, <NamesakePage claimant={claimant} />),
    ),
  );

  server.post(
    '/confirm-identity/:secret',
    forLink(parts, link, async (claimant, secret, reply) => {
      await confirmNamesake(core, secret);
      return sendPage(reply, site, <NamesakeConfirmedPage claimant={claimant} />);
    }),
  );
}
