import { z } from 'zod';
import type { ProfileEdits } from '../../../accounts/edit-profile.js';
import { type User, userOfAccount } from '../../../accounts/users.js';
import type { Account } from '../../../store/store.js';
import { Text } from './fields.js';

export const InstanceRole = z.enum(['user', 'moderator', 'admin']);

export const UserJson = z.object({
  id: z.string().describe('The person’s id, as on rosters.'),
  email: z.string().nullable().describe('Of a mere teammate, only the name is shown, and the rest is null.'),
  full_name: z.string().nullable(),
  role: InstanceRole.nullable().describe('On this instance. It gives no role in any team.'),
  is_active: z.boolean().nullable(),
  is_verified: z.boolean().nullable(),
  last_login: z.date().nullable(),
  created_at: z.date(),
});

export function userJson(user: User): z.infer<typeof UserJson> {
  return {
    id: user.id,
    email: user.email,
    full_name: user.fullName,
    role: user.role,
    is_active: user.isActive,
    is_verified: user.isVerified,
    last_login: user.lastLoginAt,
    created_at: user.createdAt,
  };
}

export const accountJson = (account: Account): z.infer<typeof UserJson> => userJson(userOfAccount(account));

export const ProfileBody = z.strictObject({
  full_name: Text.nullish(),
  email: Text.optional().describe('It is unverified until its mail is answered.'),
  password: Text.optional().describe('Ends every other sign-in.'),
  current_password: Text.optional().describe('Needed to change the address or the password.'),
});

export function profileEdits(body: z.infer<typeof ProfileBody>): ProfileEdits {
  const { full_name: fullName, email, password, current_password: currentPassword } = body;
  return { fullName, email, password, currentPassword };
}
