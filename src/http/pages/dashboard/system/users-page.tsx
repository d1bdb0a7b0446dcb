import type { VNode } from 'preact';
import { listUsers, type User } from '../../../../accounts/users.js';
import { runsInstance } from '../../../../core/people/visible-people.js';
import { Link } from '../../link.js';
import { Frame, Live } from '../frame.js';
import { Avatar, capitalised, Pill, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Filters, Paging, SearchFilter, Table, withQuery } from '../table.js';
import { Outcome } from './outcome.js';
import { SYSTEM, type Visit } from './system-page.js';

const PATH = `${SYSTEM}/users`;

export async function usersPage(visit: Visit): Promise<VNode> {
  const { parts, actor, view, asked } = visit;
  const query = { search: asked('search'), cursor: asked('cursor') };
  const page = await listUsers(parts.core, actor, query);
  const here = withQuery(PATH, query);

  return (
    <Frame
      view={view}
      title="Users"
      lead="Everyone with an account. A role here gives none in any team."
      here={here}
    >
      <Outcome visit={visit} />
      <Panel>
        <Filters to={PATH}>
          <SearchFilter label="Search by name or address" name="search" value={query.search} />
        </Filters>
        <Live id="users">
          <Table
            label="Users"
            items={page.items}
            idOf={({ id }) => id}
            empty={
              <Empty title="No user matches">
                Those who only use chat have no account, and are not here.
              </Empty>
            }
            columns={[
              { title: 'User', cell: (user) => <UserName user={user} /> },
              { title: 'Role', cell: ({ role }) => capitalised(role ?? '') },
              { title: 'State', cell: (user) => <UserState user={user} /> },
              {
                title: 'Last sign-in',
                cell: ({ lastLoginAt }) => (lastLoginAt ? <When at={lastLoginAt} /> : 'Never'),
              },
              runsInstance(actor) && {
                title: 'Actions',
                isActions: true,
                cell: ({ id, email }) => (
                  <div class="toolbar">
                    <Link class="button small" to={`${PATH}/${id}`}>
                      Manage<span class="unseen"> {email}</span>
                    </Link>
                  </div>
                ),
              },
            ]}
          />
          <Paging page={page} here={here} />
        </Live>
      </Panel>
    </Frame>
  );
}

export function UserName({ user: { fullName, email } }: { user: User }): VNode {
  return (
    <div class="user">
      <Avatar name={fullName ?? email ?? ''} />
      <div>
        <strong>
          <bdi>{fullName ?? email}</bdi>
        </strong>
        {fullName && <p class="hint">{email}</p>}
      </div>
    </div>
  );
}

export function UserState({ user: { isActive, isVerified } }: { user: User }): VNode {
  if (!isActive) return <Pill tone="danger">Deactivated</Pill>;

  return isVerified ? <Pill tone="success">Active</Pill> : <Pill tone="caution">Unverified</Pill>;
}
