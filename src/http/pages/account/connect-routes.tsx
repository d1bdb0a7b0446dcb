import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { confirmConnection, offerConnection, wishToConnect } from '../../../accounts/connect-identities.js';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import { type Contact, listIdentities } from '../../../core/people/find-identity.js';
import { invalid } from '../../../core/refusal.js';
import { forPerson } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { basePath, sendPage } from '../send-page.js';
import { AwaitLinkPage, ConfirmConnectionPage } from './connect-pages.js';

const Confirmation = z.object({ offer: z.string(), both_mine: z.literal('yes') });

export function connectRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;

  server.post(
    '/account/connect/link',
    forPerson(parts, async (signedIn, _request, reply) => {
      await wishToConnect(core, signedIn);
      return sendPage(reply, site, <AwaitLinkPage />);
    }),
  );

  server.post(
    '/account/connect',
    forPerson(parts, async (signedIn, request, reply) => {
      const confirmation = Confirmation.safeParse(request.body).data;
      if (!confirmation)
        throw invalid('both_mine', 'Nothing was connected. Go back, and tick the box if both are yours.');

      await confirmConnection(core, signedIn, confirmation.offer);
      return reply.redirect(`${basePath(site)}/account`, 303);
    }),
  );
}

/** Where both ways of connecting lead once the second identity is proved. */
export async function askToConfirm(
  { core, site }: ServerParts,
  reply: FastifyReply,
  signedIn: SignedIn,
  proved: Contact,
): Promise<FastifyReply> {
  if (proved.personId === signedIn.person.id) return reply.redirect(`${basePath(site)}/account`, 303);

  const own = await listIdentities(core, signedIn.person.id);
  const other = await listIdentities(core, proved.personId);
  const offer = await offerConnection(core, signedIn, proved);

  return sendPage(
    reply,
    site,
    <ConfirmConnectionPage person={signedIn.person} own={own} other={other} offer={offer} />,
  );
}
