import type { FastifyReply } from 'fastify';
import { listUnconnectedPlatforms } from '../../../accounts/unconnected-platforms.js';
import type { Redemption } from '../../../core/invites/redeem-invite.js';
import { whoIsSignedIn } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatforms } from '../../sign-in-platforms.js';
import { sendPage } from '../send-page.js';
import { WelcomePage } from './welcome-page.js';

/** Welcomes whoever is signed in to the team that they have joined, with what is left for them to do. */
export async function sendWelcome(
  parts: ServerParts,
  reply: FastifyReply,
  redemption: Redemption,
): Promise<FastifyReply> {
  const { core, site } = parts;
  const signedIn = await whoIsSignedIn(parts, reply.request);
  if (!signedIn) return sendPage(reply, site, <WelcomePage redemption={redemption} />);

  const { person, account, identity } = signedIn;
  const unconnected = await listUnconnectedPlatforms(core, person.id, redemption.team.id);
  // Only a Slack outsider becomes a second user on the platform that they came from.
  const cameFrom = redemption.joinUrl ? undefined : identity?.workspace.platform;
  const connectable = signInPlatforms(parts)
    .map(({ name }) => name)
    .filter((name) => name !== cameFrom && unconnected.includes(name));
  const unverified = account && !account.isVerified && core.canMail() ? account.email : undefined;

  return sendPage(
    reply,
    site,
    <WelcomePage redemption={redemption} connectable={connectable} unverified={unverified} isSignedIn />,
  );
}
