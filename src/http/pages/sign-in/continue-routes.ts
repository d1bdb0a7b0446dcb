import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { viewInvite } from '../../../core/invites/view-invite.js';
import { spend } from '../../../core/rate-limits.js';
import { invalid } from '../../../core/refusal.js';
import { nextPath } from '../../browser/next-path.js';
import { forPerson } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatformOf } from '../../sign-in-platforms.js';
import { sendOff } from './send-off.js';

const Start = z.object({
  invite: z.string().optional(),
  workspace: z.string().optional(),
  next: z.string().optional(),
});

/** The buttons that send a browser off to a platform. */
export function continueRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core } = parts;

  // Each attempt is a write. Those from a live link are not counted, so that a crowd behind one address can use it.
  const count = (request: FastifyRequest) => spend(core.limits, 'SIGN_IN', request.ip);

  server.post('/auth/:platform', { config: { access: 'token' } }, async (request, reply) => {
    const platform = signInPlatformOf(parts, request);
    const form = Start.safeParse(request.body ?? {}).data;
    if (!form) throw invalid('invite', 'That form was not one of Usher’s. Open the page again.');

    if (form.invite === undefined) {
      await count(request);
      return sendOff(parts, reply, platform, { to: 'sign_in', next: nextPath(form.next) });
    }

    const { invite, workspaces } = await viewInvite(core, form.invite);
    const workspace = workspaces.find(
      (each) => each.platform === platform.name && each.id === form.workspace,
    );
    if (invite.kind !== 'link' || !workspace) {
      throw invalid('workspace', 'That invite cannot be used that way. Open it again to see how to join.');
    }

    return sendOff(parts, reply, platform, { to: 'redeem', token: form.invite }, workspace);
  });

  server.post(
    '/account/connect/:platform',
    forPerson(parts, async ({ hash }, request, reply) => {
      await count(request);
      return sendOff(parts, reply, signInPlatformOf(parts, request), { to: 'connect', signInHash: hash });
    }),
  );
}
