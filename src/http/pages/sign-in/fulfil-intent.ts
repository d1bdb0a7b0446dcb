import type { FastifyReply } from 'fastify';
import type { Intent } from '../../../accounts/oauth-attempts.js';
import { findLivingIdentity } from '../../../accounts/sign-ins.js';
import type { Platform } from '../../../chat/platform.js';
import type { Proof } from '../../../chat/sign-in-platform.js';
import { identifyVisitor, redeemWithProof } from '../../../chat/visitors.js';
import type { Door } from '../../../core/invites/redeem-as-stranger.js';
import { Refusal } from '../../../core/refusal.js';
import { signIn, whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { askToConfirm } from '../account/connect-routes.js';
import { sendWelcome } from '../invite/send-welcome.js';
import { basePath } from '../send-page.js';

interface Proved {
  platform: Platform;
  proof: Proof;
}

/** Does what someone set out to do, now that a platform has said who they are. */
export async function fulfilIntent(
  parts: ServerParts,
  reply: FastifyReply,
  proved: Proved,
  intent: Intent,
): Promise<FastifyReply> {
  if (intent.to === 'redeem') return redeem(parts, reply, proved, { token: intent.token });
  if (intent.to === 'join')
    return redeem(parts, reply, proved, { slug: intent.slug, message: intent.message });
  if (intent.to === 'connect') return connect(parts, reply, proved, intent.signInHash);

  const { identityId } = await identifyVisitor(parts.core, proved.platform, proved.proof);
  await signIn(parts, reply, identityId);
  return reply.redirect(basePath(parts.site) + intent.next, 303);
}

async function redeem(
  parts: ServerParts,
  reply: FastifyReply,
  { platform, proof }: Proved,
  door: Door,
): Promise<FastifyReply> {
  const { redemption, identityId } = await redeemWithProof(parts.core, platform, proof, door);
  await signIn(parts, reply, identityId);

  return sendWelcome(parts, reply, redemption);
}

async function connect(
  parts: ServerParts,
  reply: FastifyReply,
  { platform, proof }: Proved,
  signInHash: string,
): Promise<FastifyReply> {
  const signedIn = await whoIsSignedIn(parts, reply.request);
  if (signedIn?.hash !== signInHash) {
    throw new Refusal(
      'forbidden',
      'The sign-in that asked to connect has ended, so nothing was connected. Start again.',
    );
  }

  const { identityId } = await identifyVisitor(parts.core, platform, proof, signedIn.person.id);
  const identity = await findLivingIdentity(parts.core, identityId);
  if (!identity)
    throw new Refusal('forbidden', 'That identity is no longer in its workspace. Connect another.');

  return askToConfirm(parts, reply, signedIn, identity);
}
