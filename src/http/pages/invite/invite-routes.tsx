import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { findInviteStanding } from '../../../accounts/invite-standing.js';
import { findOwnRedemption } from '../../../core/invites/find-own-redemption.js';
import { tokenIn } from '../../../core/invites/token.js';
import { viewInvite } from '../../../core/invites/view-invite.js';
import { invalid, orRefusal, Refusal } from '../../../core/refusal.js';
import { inviteUrl } from '../../../core/site.js';
import { whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatforms } from '../../sign-in-platforms.js';
import { STATUS_OF } from '../../statuses.js';
import { RefusalPage } from '../refusal-page.js';
import { continueAs, samplePeopleOf } from '../sample-people.js';
import { sendPage } from '../send-page.js';
import { takeForm } from '../take-form.js';
import { ANSWERS, acceptAs, proofIn } from './answer-invite.js';
import { hasFormFor, INVITE_ACTIONS, type InviteOffer } from './invite-forms.js';
import { InvitePage } from './invite-page.js';
import { QrPage } from './qr-page.js';
import { sendWelcome } from './send-welcome.js';

const Answer = z.object({ action: z.enum(INVITE_ACTIONS).default('accept'), as: z.string().optional() });

type InviteRoute = { Params: { token: string } };

export function inviteRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site, config } = parts;
  const options = { config: { access: 'token' } } as const;

  async function offerFor(request: FastifyRequest<InviteRoute>): Promise<InviteOffer> {
    const token = tokenIn(request.params.token);
    const view = await viewInvite(core, token);
    const signedIn = await whoIsSignedIn(parts, request);
    const proof = proofIn(request);
    const standing = await findInviteStanding(core, { token, proof }, signedIn);

    return {
      ...view,
      ...standing,
      token,
      path: `/invite/${token}${proof ? `?proof=${proof}` : ''}`,
      hasDeadProof: proof !== undefined && standing.needsProof,
      canMail: core.canMail(),
      signedIn,
      mayRegister: config.registration !== 'closed',
      samplePeople: samplePeopleOf(parts),
      signInWith: signInPlatforms(parts).map(({ name }) => name),
    };
  }

  server.get<InviteRoute>('/invite/:token', options, async (request, reply) => {
    const offer = await orRefusal(offerFor(request));
    if (!(offer instanceof Refusal)) return sendPage(reply, site, <InvitePage {...offer} />);
    if (offer.code !== 'invite_used_up' && offer.code !== 'invite_expired') throw offer;

    // The invite is gone all the same, but whoever used it wants to know where they stand.
    const signedIn = await whoIsSignedIn(parts, request);
    const own = await findOwnRedemption(core, tokenIn(request.params.token), signedIn?.person.id ?? null);
    if (!own) throw offer;

    return sendWelcome(parts, reply.code(STATUS_OF[offer.code]), own);
  });

  server.get<InviteRoute>('/invite/:token/qr', options, async (request, reply) => {
    const token = tokenIn(request.params.token);
    const { invite } = await viewInvite(core, token);
    if (invite.kind !== 'link') {
      throw new Refusal(
        'not_found',
        'That invite is for one person, so it has no QR code. Make a link for an event.',
      );
    }

    return sendPage(reply, site, <QrPage invite={invite} url={inviteUrl(site, token)} />);
  });

  server.post<InviteRoute>('/invite/:token', options, async (request, reply) => {
    const answer = Answer.safeParse(request.body ?? {}).data;
    if (!answer)
      throw invalid(
        'action',
        'That form was not one of Usher’s. Open the link again, and press Accept or Decline.',
      );

    const { action } = answer;
    const token = tokenIn(request.params.token);
    if (action === 'accept' && answer.as !== undefined)
      return acceptAs(parts, reply, token, await continueAs(parts, answer.as));

    return takeForm(reply, site, {
      act: () => ANSWERS[action](parts, reply, token),
      async again(refused) {
        const offer = await offerFor(request);
        if (hasFormFor(offer, action)) return <InvitePage {...offer} refused={{ ...refused, action }} />;

        const wayBack = { path: offer.path, label: 'Back to the invite' };
        return <RefusalPage refusal={refused.refusal} wayBack={wayBack} />;
      },
    });
  });
}
