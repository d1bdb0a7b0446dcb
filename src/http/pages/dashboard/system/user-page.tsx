import type { VNode } from 'preact';
import { findUser, type User, userNotFound } from '../../../../accounts/users.js';
import type { InstanceRole } from '../../../../store/store.js';
import { Form } from '../../form.js';
import { Link } from '../../link.js';
import { Frame } from '../frame.js';
import { capitalised, When } from '../marks.js';
import { Panel } from '../panel.js';
import { Outcome } from './outcome.js';
import { SYSTEM, type Visit } from './system-page.js';
import { UserName, UserState } from './users-page.js';

export const INSTANCE_ROLES: InstanceRole[] = ['user', 'moderator', 'admin'];

async function findAccount({ parts, actor, id }: Visit): Promise<{ user: User; path: string }> {
  const user = await findUser(parts.core, actor, id);
  if (!user.role) throw userNotFound();

  return { user, path: `${SYSTEM}/users/${user.id}` };
}

export async function userPage(visit: Visit): Promise<VNode> {
  const { user, path } = await findAccount(visit);
  const lead = user.id === visit.actor.personId ? 'This is your own account.' : undefined;

  return (
    <Frame view={visit.view} title="User" lead={lead} here={path}>
      <Outcome visit={visit} />
      <Panel>
        <header>
          <UserName user={user} />
          <UserState user={user} />
        </header>
        <p class="hint">
          Registered on <When at={user.createdAt} isDay />.{' '}
          {user.lastLoginAt ? (
            <>
              Last signed in on <When at={user.lastLoginAt} />.
            </>
          ) : (
            'Never signed in with a password.'
          )}
        </p>
      </Panel>
      <Panel
        title="Role"
        hint="Moderators list users. Admins manage users, jobs and load tests."
        actions={<RoleForm user={user} path={path} />}
      />
      <Panel
        title={user.isActive ? 'Deactivate' : 'Activate'}
        hint={
          user.isActive
            ? 'Ends their sign-ins and API keys, and revokes their invites. Their memberships wait for them.'
            : 'Lets them sign in again.'
        }
        actions={
          <Form to={`${path}/${user.isActive ? 'deactivate' : 'activate'}`} class="inline">
            <button class="button" type="submit">
              {user.isActive ? 'Deactivate' : 'Activate'}
            </button>
          </Form>
        }
      />
      <Panel
        title="Delete"
        hint="Erases their personal data, and takes them off every team."
        actions={
          <Link class="button" to={`${path}/delete`}>
            Delete…
          </Link>
        }
      />
    </Frame>
  );
}

function RoleForm({ user, path }: { user: User; path: string }): VNode {
  return (
    <Form to={`${path}/role`} class="inline">
      <select name="role" aria-label="Role">
        {INSTANCE_ROLES.map((role) => (
          <option key={role} value={role} selected={role === user.role}>
            {capitalised(role)}
          </option>
        ))}
      </select>
      <button class="button" type="submit">
        Save role
      </button>
    </Form>
  );
}

export async function deleteUserPage(visit: Visit): Promise<VNode> {
  const { user, path } = await findAccount(visit);

  return (
    <Frame view={visit.view} title="Delete this user?" here={`${path}/delete`}>
      <Outcome visit={visit} />
      <Panel>
        <UserName user={user} />
        <p>
          Their personal data is erased, and they leave every team with the access that it gave. This cannot
          be undone.
        </p>
        <Form to={`${path}/delete`} class="inline">
          <button class="button danger" type="submit">
            Delete for good
          </button>
          <Link class="button" to={path}>
            Keep them
          </Link>
        </Form>
      </Panel>
    </Frame>
  );
}
