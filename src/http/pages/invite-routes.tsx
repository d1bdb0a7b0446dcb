import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Actor } from '../../core/actor.js';
import { declineInvite } from '../../core/invites/decline-invite.js';
import { redeemInvite } from '../../core/invites/redeem-invite.js';
import { tokenIn } from '../../core/invites/token.js';
import { viewInvite } from '../../core/invites/view-invite.js';
import { arrive } from '../../core/people/arrive.js';
import { invalid } from '../../core/refusal.js';
import type { ServerParts } from '../server-parts.js';
import { DeclinedPage, InvitePage, RedeemedPage } from './invite-page.js';
import { sendPage } from './send-page.js';

const Answer = z.object({
  action: z.enum(['accept', 'decline']).default('accept'),
  as: z.string().optional(),
});

const TOKEN_HOLDER: Actor = { personId: null, via: 'web' };

export function inviteRoutes(server: FastifyInstance, { core, site, playground }: ServerParts): void {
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

    return sendPage(reply, site, <InvitePage {...view} token={token} samplePeople={samplePeople()} />);
  });

  server.post<{ Params: { token: string } }>('/invite/:token', options, async (request, reply) => {
    const answer = Answer.safeParse(request.body ?? {}).data;
    if (!answer)
      throw invalid(
        'action',
        'That form was not one of Usher’s. Open the link again, and press Accept or Decline.',
      );

    const key = { token: request.params.token };
    const actor = answer.as === undefined ? TOKEN_HOLDER : await continueAs(answer.as);

    if (answer.action === 'decline')
      return sendPage(reply, site, <DeclinedPage invite={await declineInvite(core, actor, key)} />);
    return sendPage(reply, site, <RedeemedPage {...(await redeemInvite(core, actor, key))} />);
  });
}
