import type { FastifyInstance, FastifyReply } from 'fastify';
import { createApiKey, deleteApiKey } from '../../../accounts/api-keys.js';
import { editProfile, type ProfileEdits } from '../../../accounts/edit-profile.js';
import { resendVerification } from '../../../accounts/mailed-links.js';
import { actorOf, type SignedIn } from '../../../accounts/sign-ins.js';
import { declineInvite } from '../../../core/invites/decline-invite.js';
import { redeemInvite } from '../../../core/invites/redeem-invite.js';
import { invalid } from '../../../core/refusal.js';
import { oneLine } from '../../../core/user-text.js';
import { forPerson } from '../../browser/sign-in-cookie.js';
import type { ServerParts } from '../../server-parts.js';
import { type Deed, redirectDone } from '../done.js';
import { sendWelcome } from '../invite/send-welcome.js';
import { sendPage } from '../send-page.js';
import { type Typed, takeForm, typedIn } from '../take-form.js';
import { AccountPage } from './account-page.js';
import { type AccountForm, viewAccount } from './account-view.js';
import { NewKeyPage } from './api-key-pages.js';

type Act = (signedIn: SignedIn, typed: Typed, reply: FastifyReply) => Promise<FastifyReply>;

const idIn = ({ request }: FastifyReply): string => oneLine((request.params as { id: string }).id);

export function accountRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core, site } = parts;
  const done = (reply: FastifyReply, deed: Deed) => redirectDone(reply, site, '/account', deed);

  /** The route of one of the page's forms. */
  const forForm = (form: AccountForm, act: Act) =>
    forPerson(parts, (signedIn, request, reply) =>
      takeForm(reply, site, {
        act: () => act(signedIn, typedIn(request), reply),
        again: async (refused) => (
          <AccountPage {...(await viewAccount(parts, signedIn))} refusals={{ [form]: refused }} />
        ),
      }),
    );

  const forEdit = (form: AccountForm & Deed, editsIn: (typed: Typed) => ProfileEdits) =>
    forForm(form, async (signedIn, typed, reply) => {
      await editProfile(core, signedIn, { ...editsIn(typed), currentPassword: typed('current_password') });
      return done(reply, form);
    });

  server.get(
    '/account',
    forPerson(parts, async (signedIn, request, reply) => {
      const query = request.query as { done?: unknown };
      return sendPage(
        reply,
        site,
        <AccountPage {...(await viewAccount(parts, signedIn))} done={query.done} />,
      );
    }),
  );

  server.post(
    '/account/name',
    forEdit('name', (typed) => ({ fullName: typed('full_name') })),
  );
  server.post(
    '/account/address',
    forEdit('address', (typed) => ({ email: typed('email') })),
  );
  server.post(
    '/account/password',
    forEdit('password', (typed) => ({ password: typed('password') })),
  );

  server.post(
    '/account/verify',
    forForm('verify', async (signedIn, _typed, reply) => {
      await resendVerification(core, signedIn);
      return done(reply, signedIn.account?.isVerified ? 'verified' : 'verification-sent');
    }),
  );

  server.post(
    '/account/invites/:id',
    forForm('invites', async (signedIn, typed, reply) => {
      const actor = actorOf(signedIn, 'web');
      const key = { id: idIn(reply) };

      if (typed('action') === 'accept')
        return sendWelcome(parts, reply, await redeemInvite(core, actor, key));
      if (typed('action') !== 'decline')
        throw invalid('action', 'Nothing has changed. Press Accept or Decline.');

      await declineInvite(core, actor, key);
      return done(reply, 'declined');
    }),
  );

  server.post(
    '/account/api-keys',
    forForm('new-key', async (signedIn, typed, reply) => {
      const { apiKey, key } = await createApiKey(core, signedIn, typed('name'));
      return sendPage(reply, site, <NewKeyPage name={apiKey.name} secret={key} />);
    }),
  );

  server.post(
    '/account/api-keys/:id/delete',
    forForm('keys', async (signedIn, _typed, reply) => {
      await deleteApiKey(core, signedIn, idIn(reply));
      return done(reply, 'key-deleted');
    }),
  );
}
