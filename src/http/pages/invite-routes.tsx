import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { VISITOR } from '../../accounts/sign-ins.js';
import { confirmInvitee } from '../../chat/visitors.js';
import type { Actor } from '../../core/actor.js';
import { declineInvite } from '../../core/invites/decline-invite.js';
import { redeemInvite } from '../../core/invites/redeem-invite.js';
import { tokenIn } from '../../core/invites/token.js';
import { viewInvite } from '../../core/invites/view-invite.js';
import { arrive } from '../../core/people/arrive.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { inviteUrl } from '../../core/site.js';
import type { ServerParts } from '../server-parts.js';
import { signInPlatforms } from '../sign-in-platforms.js';
import { DeclinedPage, InvitePage } from './invite-page.js';
import { QrPage } from './qr-page.js';
import { sendPage } from './send-page.js';
import { WelcomePage } from './welcome-page.js';

const Answer = z.object({
  action: z.enum(['accept', 'decline']).default('accept'),
  as: z.string().optional(),
});

export function inviteRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site, platforms, playground } = parts;
  const options = { config: { access: 'token' } } as const;
  const samplePeople = () => playground?.samplePeople().filter(({ standing }) => standing === 'active') ?? [];

  async function continueAs(externalId: string): Promise<Actor> {
    const user = samplePeople().find((person) => person.externalId === externalId);
    if (!playground || !user) throw invalid('as', 'There is no such sample person. Open the link again.');

    return arrive(core, { workspace: playground.workspace, user, channelId: null });
  }

  server.get<{ Params: { token: string } }>('/invite/:token', options, async (request, reply) => {
    const token = tokenIn(request.params.token);
    const view = await viewInvite(core, token);
    const signInWith = signInPlatforms(parts).map(({ name }) => name);

    return sendPage(
      reply,
      site,
      <InvitePage {...view} token={token} samplePeople={samplePeople()} signInWith={signInWith} />,
    );
  });

  server.get<{ Params: { token: string } }>('/invite/:token/qr', options, async (request, reply) => {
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

  server.post<{ Params: { token: string } }>('/invite/:token', options, async (request, reply) => {
    const answer = Answer.safeParse(request.body ?? {}).data;
    if (!answer)
      throw invalid(
        'action',
        'That form was not one of Usher’s. Open the link again, and press Accept or Decline.',
      );

    const key = { token: request.params.token };
    // Whoever is signed in plays no part: a personal invite's token speaks for its invitee alone.
    const actor = answer.as === undefined ? VISITOR : await continueAs(answer.as);

    if (answer.action === 'decline')
      return sendPage(reply, site, <DeclinedPage invite={await declineInvite(core, actor, key)} />);

    await confirmInvitee(core, platforms, key.token);
    return sendPage(reply, site, <WelcomePage redemption={await redeemInvite(core, actor, key)} />);
  });
}
