import { z } from 'zod';
import { endBearer } from '../../../accounts/api-keys.js';
import { editProfile } from '../../../accounts/edit-profile.js';
import {
  confirmReset,
  requestReset,
  resendVerification,
  verifyAddress,
} from '../../../accounts/mailed-links.js';
import { signInWithPassword } from '../../../accounts/password-sign-in.js';
import { register } from '../../../accounts/register.js';
import { userOf } from '../../../accounts/users.js';
import { invalid } from '../../../core/refusal.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { bearerTokenOf } from '../frame/bearer.js';
import { Text } from '../shapes/fields.js';
import { DEAD_INVITE } from '../shapes/invite.js';
import { RedemptionJson } from '../shapes/redemption.js';
import { TeamJson, teamJson } from '../shapes/team.js';
import { accountJson, ProfileBody, profileEdits, UserJson, userJson } from '../shapes/user.js';

const AccessToken = z.object({ access_token: z.string(), token_type: z.literal('bearer') });
const Notice = z.object({ detail: z.string() });
const OAuthExtra = Text.optional().describe('OAuth clients send it. It has no effect.');

export function authRoutes(api: Api, { core, config }: ServerParts): void {
  api.open(
    'POST /auth/register',
    {
      summary: 'Make an account',
      description: 'With an invite’s token, the account and the membership are made together or not at all.',
      body: z.strictObject({
        email: Text,
        password: Text.describe('8 characters or more.'),
        full_name: Text.nullish(),
        invite_token: Text.nullish().describe('Needed unless registration is open.'),
      }),
      status: 201,
      answer: AccessToken.extend({
        user: UserJson,
        outcome: RedemptionJson.shape.outcome.optional().describe('With an invite’s token.'),
        team: TeamJson.optional().describe('Absent while awaiting approval.'),
      }),
      refusals: [
        'forbidden',
        'invite_required',
        'wrong_recipient',
        'email_taken',
        'team_full',
        'team_closed',
        'domain_not_allowed',
        ...DEAD_INVITE,
      ],
      takesInviteToken: true,
    },
    async ({ client, body }) => {
      const { email, password, full_name: fullName, invite_token: inviteToken } = body;
      const wanted = { email, password, fullName, inviteToken };
      const { account, token, redemption } = await register(core, config.registration, client, wanted);

      return {
        access_token: token,
        token_type: 'bearer' as const,
        user: accountJson(account),
        outcome: redemption?.outcome,
        team: redemption?.outcome === 'joined' ? teamJson(redemption.team) : undefined,
      };
    },
  );

  api.open(
    'POST /auth/token',
    {
      summary: 'Sign in',
      body: z.strictObject({
        username: Text.describe('The account’s address.'),
        password: Text,
        grant_type: z.literal('password').optional(),
        scope: OAuthExtra,
        client_id: OAuthExtra,
        client_secret: OAuthExtra,
      }),
      takesForm: true,
      answer: AccessToken,
      refusals: ['bad_credentials', 'account_locked', 'forbidden', 'rate_limited'],
    },
    async ({ client, body }) => ({
      access_token: await signInWithPassword(core, client, body.username, body.password),
      token_type: 'bearer' as const,
    }),
  );

  api.person(
    'POST /auth/logout',
    {
      summary: 'Sign out',
      description: 'The access token or API key that is sent stops working at once.',
      body: z.strictObject({ token: Text.optional().describe('If given, the same as the bearer token.') }),
    },
    async ({ request, body }) => {
      const bearer = bearerTokenOf(request);
      if ((body.token ?? bearer) !== bearer)
        throw invalid('token', 'Only the bearer token can be signed out. Send that token as the bearer.');

      await endBearer(core, bearer);
    },
  );

  api.person('GET /auth/me', { summary: 'See your account', answer: UserJson }, async ({ signedIn }) =>
    userJson(userOf(signedIn.person, signedIn.account)),
  );

  api.person(
    'PATCH /auth/me',
    {
      summary: 'Edit your account',
      body: ProfileBody,
      answer: UserJson,
      refusals: ['bad_credentials', 'account_locked', 'not_found', 'email_taken', 'rate_limited'],
    },
    async ({ signedIn, body }) => accountJson(await editProfile(core, signedIn, profileEdits(body))),
  );

  api.open(
    'POST /auth/verify-email',
    {
      summary: 'Verify an address',
      body: z.strictObject({ token: Text.describe('The end of the mailed link.') }),
      answer: UserJson,
    },
    async ({ body }) => accountJson(await verifyAddress(core, body.token)),
  );

  api.person(
    'POST /auth/verify-email/resend',
    { summary: 'Have the verification mail sent again', refusals: ['rate_limited'] },
    ({ signedIn }) => resendVerification(core, signedIn),
  );

  api.open(
    'POST /auth/password-reset/request',
    {
      summary: 'Ask for a password reset',
      description: 'The answer is the same whether or not the address has an account.',
      body: z.strictObject({ email: Text }),
      answer: Notice,
      refusals: ['rate_limited'],
    },
    async ({ client, body }) => {
      await requestReset(core, client, body.email);
      return { detail: 'If that address has an account, a link to reset its password is on its way.' };
    },
  );

  api.open(
    'POST /auth/password-reset/confirm',
    {
      summary: 'Set a new password',
      description: 'Ends every sign-in and API key of the account.',
      body: z.strictObject({ token: Text.describe('The end of the mailed link.'), new_password: Text }),
      answer: Notice,
    },
    async ({ body }) => {
      await confirmReset(core, body.token, body.new_password);
      return { detail: 'The password is changed. Sign in with it.' };
    },
  );
}
