import { z } from 'zod';
import { editProfile } from '../../../accounts/edit-profile.js';
import { deleteUser, updateUser } from '../../../accounts/manage-users.js';
import { findUser, listUsers } from '../../../accounts/users.js';
import { invalid, Refusal, type RefusalCode } from '../../../core/refusal.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery } from '../shapes/fields.js';
import { accountJson, InstanceRole, ProfileBody, profileEdits, UserJson, userJson } from '../shapes/user.js';

const MANAGING: RefusalCode[] = ['forbidden', 'not_found', 'last_owner'];

export function userRoutes(api: Api, { core }: ServerParts): void {
  api.person(
    'GET /auth/users',
    {
      summary: 'List users',
      description:
        'Instance admins and moderators see every account. Others see themselves and their teammates.',
      query: PageQuery,
      answer: listOf(UserJson),
    },
    async ({ actor, query }) => listJson(await listUsers(core, actor, query), userJson),
  );

  api.person(
    'GET /auth/users/:id',
    { summary: 'See a user', answer: UserJson, refusals: ['not_found'] },
    async ({ actor, params }) => userJson(await findUser(core, actor, params.id)),
  );

  api.person(
    'PATCH /auth/users/:id',
    {
      summary: 'Edit a user',
      description:
        'Anyone edits their own profile. An instance admin sets anyone’s full_name, role and is_active.',
      body: ProfileBody.extend({ role: InstanceRole.optional(), is_active: z.boolean().optional() }),
      answer: UserJson,
      refusals: [...MANAGING, 'bad_credentials', 'account_locked', 'email_taken', 'rate_limited'],
    },
    async ({ signedIn, actor, params, body }) => {
      const { full_name: fullName, role, is_active: isActive } = body;
      const isOwn = params.id === actor.personId;
      if (isOwn && role === undefined && isActive === undefined)
        return accountJson(await editProfile(core, signedIn, profileEdits(body)));

      const field = (['email', 'password', 'current_password'] as const).find((name) => name in body);
      if (field && isOwn)
        throw invalid(field, `The ${field} cannot go with role or is_active. Send them separately.`);
      if (field)
        throw new Refusal('forbidden', 'Only its user changes an account’s address or password. Ask them.', {
          field,
        });

      return accountJson(await updateUser(core, actor, params.id, { fullName, role, isActive }));
    },
  );

  api.instanceAdmin(
    'DELETE /auth/users/:id',
    {
      summary: 'Delete a user',
      description: 'For instance admins. Erases their personal data. A team’s last owner cannot be deleted.',
      refusals: MANAGING,
    },
    ({ actor, params }) => deleteUser(core, actor, params.id),
  );

  api.instanceAdmin(
    'PATCH /auth/users/:id/activate',
    { summary: 'Activate a user', description: 'For instance admins.', answer: UserJson, refusals: MANAGING },
    async ({ actor, params }) => accountJson(await updateUser(core, actor, params.id, { isActive: true })),
  );

  api.instanceAdmin(
    'PATCH /auth/users/:id/deactivate',
    {
      summary: 'Deactivate a user',
      description: 'For instance admins. Ends their sign-ins and API keys, and revokes their invites.',
      answer: UserJson,
      refusals: MANAGING,
    },
    async ({ actor, params }) => accountJson(await updateUser(core, actor, params.id, { isActive: false })),
  );
}
