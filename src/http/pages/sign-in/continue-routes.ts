import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { beginAttempt, type Intent } from '../../../accounts/oauth-attempts.js';
import type { SignInAttempt } from '../../../chat/sign-in-platform.js';
import { viewInvite } from '../../../core/invites/view-invite.js';
import { spend } from '../../../core/rate-limits.js';
import { invalid } from '../../../core/refusal.js';
import { keepAttempt } from '../../browser/attempt-cookies.js';
import { nextPath } from '../../browser/next-path.js';
import { forPerson } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { callbackUrl, type PlatformWithSignIn, signInPlatformOf } from '../../sign-in-platforms.js';

const Start = z.object({
  invite: z.string().optional(),
  workspace: z.string().optional(),
  next: z.string().optional(),
});

/** The buttons that send a browser off to a platform. */
export function continueRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;

  async function sendOff(
    reply: FastifyReply,
    platform: PlatformWithSignIn,
    intent: Intent,
    terms: Pick<SignInAttempt, 'workspaceId' | 'asksToJoin'> = {},
  ): Promise<FastifyReply> {
    const attempt = await beginAttempt(core, platform.name, intent);
    keepAttempt(parts, reply, attempt);

    const { state, nonce } = attempt;
    const redirectUri = callbackUrl(site, platform);
    return reply.redirect(platform.signIn.authorizeUrl({ ...terms, redirectUri, state, nonce }), 303);
  }

  // Each attempt is a write. Those from a live link are not counted, so that a crowd behind one address can use it.
  const count = (request: FastifyRequest) => spend(core.limits, 'SIGN_IN', request.ip);

  server.post('/auth/:platform', { config: { access: 'token' } }, async (request, reply) => {
    const platform = signInPlatformOf(parts, request);
    const form = Start.safeParse(request.body ?? {}).data;
    if (!form) throw invalid('invite', 'That form was not one of Usher’s. Open the page again.');

    if (form.invite === undefined) {
      await count(request);
      return sendOff(reply, platform, { to: 'sign_in', next: nextPath(form.next) });
    }

    const { invite, workspaces } = await viewInvite(core, form.invite);
    const workspace = workspaces.find(
      (each) => each.platform === platform.name && each.id === form.workspace,
    );
    if (invite.kind !== 'link' || !workspace) {
      throw invalid('workspace', 'That invite cannot be used that way. Open it again to see how to join.');
    }

    // A stranger could not sign in to the hinted workspace, and a member has no need to be added to it.
    const terms = workspace.allowOutsiders ? { asksToJoin: true } : { workspaceId: workspace.externalId };
    return sendOff(reply, platform, { to: 'redeem', token: form.invite }, terms);
  });

  server.post(
    '/account/connect/:platform',
    forPerson(parts, async ({ hash }, request, reply) => {
      await count(request);
      return sendOff(reply, signInPlatformOf(parts, request), { to: 'connect', signInHash: hash });
    }),
  );
}
