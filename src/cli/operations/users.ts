import {
  createUser,
  deleteUser,
  setPassword,
  type UserEdits,
  updateUser,
} from '../../accounts/manage-users.js';
import { listUsers, type User, userOfAccount } from '../../accounts/users.js';
import { OPERATOR } from '../../core/actor.js';
import { userJson } from '../../http/api/shapes/user.js';
import type { InstanceRole } from '../../store/store.js';
import { type Consent, requireConsent } from './confirm.js';
import { namedUser } from './find-named.js';
import type { Context, Report } from './operate.js';
import { readPassword } from './read-password.js';
import { type Columns, details } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<User> = {
  Id: (user) => user.id,
  Email: (user) => user.email,
  Name: (user) => user.fullName,
  Role: (user) => user.role,
  Active: (user) => user.isActive,
  Verified: (user) => user.isVerified,
  'Last sign-in': (user) => user.lastLoginAt,
};

function userReport(user: User): Report {
  return { json: userJson(user), text: details(user, { ...COLUMNS, Created: ({ createdAt }) => createdAt }) };
}

export async function create(
  { core, shell }: Context,
  { email, name, admin }: { email: string; name?: string; admin?: boolean },
): Promise<Report> {
  const password = await readPassword(shell);
  const account = await createUser(core, OPERATOR, {
    email,
    password,
    fullName: name,
    role: admin ? 'admin' : 'user',
  });

  return userReport(userOfAccount(account));
}

export async function list({ core }: Context): Promise<Report> {
  const users = await readAllPages((page) => listUsers(core, OPERATOR, page));
  return listReport(users, userJson, COLUMNS, 'There are no accounts.');
}

export async function show({ core }: Context, named: string): Promise<Report> {
  return userReport(await namedUser(core, named));
}

export function setRole(context: Context, named: string, role: InstanceRole): Promise<Report> {
  return edit(context, named, { role });
}

export function activate(context: Context, named: string): Promise<Report> {
  return edit(context, named, { isActive: true });
}

export function deactivate(context: Context, named: string): Promise<Report> {
  return edit(context, named, { isActive: false });
}

async function edit({ core }: Context, named: string, edits: UserEdits): Promise<Report> {
  const { id } = await namedUser(core, named);
  return userReport(userOfAccount(await updateUser(core, OPERATOR, id, edits)));
}

export async function replacePassword({ core, shell }: Context, named: string): Promise<Report> {
  const { id } = await namedUser(core, named);
  const account = await setPassword(core, OPERATOR, id, await readPassword(shell));

  return {
    json: userJson(userOfAccount(account)),
    text: `The password of ${account.email} is set, and their sign-ins and API keys have ended.`,
  };
}

export async function remove({ core, shell }: Context, named: string, consent: Consent): Promise<Report> {
  const user = await namedUser(core, named);
  const name = user.email ?? user.fullName;
  await requireConsent(shell, consent, `erase ${name} for good, and take them off every team`);

  await deleteUser(core, OPERATOR, user.id);
  return { json: userJson(user), text: `${name} is deleted.` };
}
