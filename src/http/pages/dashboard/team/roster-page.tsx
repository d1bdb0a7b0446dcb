import { exportList } from '../../../../core/exports/export-list.js';
import { listMembers } from '../../../../core/members/list-members.js';
import { ROLES } from '../../../../core/members/roles.js';
import { mayAdminister } from '../../../../core/teams/authority.js';
import { counted } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, Paging, SearchFilter, Table } from '../table.js';
import { AccessPill, ROLE_WORDS, RolePill, Who } from './parts.js';
import { Action, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';

export const rosterPage: TeamPage = {
  async show({ core, actor, authority, team, path, here, query }) {
    const [search, inviteId] = [query('search'), query('invite')];
    const role = ROLES.find((each) => each === query('role'));
    const roster = await listMembers(core, actor, team.id, {
      search,
      role,
      inviteId,
      cursor: query('cursor'),
    });
    const isAdmin = mayAdminister(authority);

    return (
      <TeamFrame
        title="Roster"
        lead={`${counted(team.memberCount, 'member')}, in order of joining`}
        actions={
          isAdmin && (
            <Action form="export" class="">
              Export as CSV
            </Action>
          )
        }
      >
        <Filters to={path}>
          <SearchFilter
            label={isAdmin ? 'Search by name or whole address' : 'Search by name'}
            name="search"
            value={search}
          />
          <ChoiceFilter label="Role" name="role" value={role} options={{ '': 'Every role', ...ROLE_WORDS }} />
          {inviteId && (
            <p class="narrowed">
              <input type="hidden" name="invite" value={inviteId} />
              Only those who came through one invite. <Link to={path}>Show everyone</Link>
            </p>
          )}
        </Filters>
        <Live id="roster">
          <Panel>
            <Table
              label="Members"
              items={roster.items}
              idOf={({ id }) => id}
              empty={<Empty title="Nobody matches">Try part of a name, or another role.</Empty>}
              columns={[
                {
                  title: 'Name',
                  cell: ({ person, email }) => (
                    <Who name={person.name} detail={email} to={`${path}/${person.id}`} />
                  ),
                },
                { title: 'Role', cell: ({ role }) => <RolePill role={role} /> },
                { title: 'Joined', cell: ({ joinedAt }) => <When at={joinedAt} isDay /> },
                { title: 'Invited by', cell: ({ invitedBy }) => invitedBy?.name },
                roster.items.some(({ endsAt }) => endsAt) && {
                  title: 'Ends',
                  cell: ({ endsAt }) => endsAt && <When at={endsAt} isDay />,
                },
                team.grantCount > 0 && {
                  title: 'Access',
                  cell: ({ access }) => <AccessPill access={access} />,
                },
              ]}
            />
          </Panel>
          <Paging page={roster} here={here} />
        </Live>
      </TeamFrame>
    );
  },

  forms: {
    export: async ({ core, actor, team }) => ({ file: await exportList(core, actor, team.id, 'members') }),
  },
};
