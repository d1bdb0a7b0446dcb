import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { signInWithPassword } from '../../../accounts/password-sign-in.js';
import { register } from '../../../accounts/register.js';
import { actorOf, VISITOR } from '../../../accounts/sign-ins.js';
import { confirmInvitee } from '../../../chat/visitors.js';
import type { Actor } from '../../../core/actor.js';
import { declineInvite } from '../../../core/invites/decline-invite.js';
import { findInvite } from '../../../core/invites/find-invite.js';
import { mailDomainProof } from '../../../core/invites/prove-domain.js';
import { redeemInvite } from '../../../core/invites/redeem-invite.js';
import { adoptSignIn, clientOf, whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { wantedAccount } from '../fields.js';
import { sendPage } from '../send-page.js';
import { typedIn } from '../take-form.js';
import type { InviteAction } from './invite-forms.js';
import { DeclinedPage, ProofMailedPage } from './invite-page.js';
import { sendWelcome } from './send-welcome.js';
import { WelcomePage } from './welcome-page.js';

type Answer = (parts: ServerParts, reply: FastifyReply, token: string) => Promise<FastifyReply>;

const Mailed = z.object({ proof: z.string().regex(/^[a-z\d]{1,100}$/i) });

/** From the address of a page that was opened from a domain's mail. Its forms post to that same address. */
export const proofIn = (request: FastifyRequest): string | undefined =>
  Mailed.safeParse(request.query).data?.proof;

/** What each form of the invite page does. */
export const ANSWERS: Record<InviteAction, Answer> = {
  accept,

  async decline({ core, site }, reply, token) {
    return sendPage(reply, site, <DeclinedPage invite={await declineInvite(core, VISITOR, { token })} />);
  },

  async register(parts, reply, inviteToken) {
    const { request } = reply;
    const wanted = { ...wantedAccount(typedIn(request)), inviteToken, domainProof: proofIn(request) };
    const { token, redemption } = await register(
      parts.core,
      parts.config.registration,
      clientOf(request),
      wanted,
    );
    if (!redemption) throw new Error('Registering with an invite gave no membership');

    await adoptSignIn(parts, reply, token);
    return sendWelcome(parts, reply, redemption);
  },

  async prove({ core, site }, reply, token) {
    const { request } = reply;
    const email = await mailDomainProof(core, request.ip, token, typedIn(request)('email'));

    return sendPage(reply, site, <ProofMailedPage email={email} />);
  },

  async sign_in(parts, reply, inviteToken) {
    const typed = typedIn(reply.request);
    const token = await signInWithPassword(
      parts.core,
      clientOf(reply.request),
      typed('email'),
      typed('password'),
    );

    await adoptSignIn(parts, reply, token);
    return accept(parts, reply, inviteToken);
  },
};

async function accept(parts: ServerParts, reply: FastifyReply, token: string): Promise<FastifyReply> {
  const { invite } = await findInvite(parts.core.store.read, { token });

  // The token of an invite to a chat user speaks for that user alone, whoever is signed in.
  const signedIn = invite.identity ? null : await whoIsSignedIn(parts, reply.request);
  if (!signedIn) return acceptAs(parts, reply, token, VISITOR);

  return sendWelcome(parts, reply, await redeemInvite(parts.core, actorOf(signedIn, 'web'), { token }));
}

/** For anyone but whoever is signed in. */
export async function acceptAs(
  { core, site, platforms }: ServerParts,
  reply: FastifyReply,
  token: string,
  actor: Actor,
): Promise<FastifyReply> {
  await confirmInvitee(core, platforms, token);
  return sendPage(reply, site, <WelcomePage redemption={await redeemInvite(core, actor, { token })} />);
}
