import type { VNode } from 'preact';
import { decideRequest, type Verdict } from '../../../../core/requests/decide-request.js';
import { type DetailedRequest, listRequests } from '../../../../core/requests/list-requests.js';
import { Link } from '../../link.js';
import type { Typed } from '../../take-form.js';
import { Live } from '../frame.js';
import { Pill, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, Paging, Table } from '../table.js';
import { RolePill, Who } from './parts.js';
import { textIn } from './read-typed.js';
import { Action, TeamFrame } from './team-frame.js';
import type { Outcome, TeamPage, Visit } from './team-page.js';

const decide =
  (verdict: Verdict) =>
  async ({ core, actor, team }: Visit, typed: Typed): Promise<Outcome> => {
    await decideRequest(core, actor, { id: textIn(typed, 'id') ?? '', teamId: team.id }, verdict);
    return { done: verdict };
  };

export const requestsPage: TeamPage = {
  async show({ core, actor, team, home, path, here, query }) {
    const status = query('status') === 'all' ? 'all' : 'pending';
    const requests = await listRequests(core, actor, team.id, { status, cursor: query('cursor') });

    return (
      <TeamFrame title="Requests" lead="Who wants to join, the longest waiting first">
        <Filters to={path}>
          <ChoiceFilter
            label="Which requests"
            name="status"
            value={query('status')}
            options={{ '': 'Waiting', all: 'All requests' }}
          />
        </Filters>
        <Live id="requests">
          <Panel>
            <Table
              label="Requests"
              items={requests.items}
              idOf={({ id }) => id}
              empty={
                <Empty title="Nobody is waiting">
                  People wait here after accepting an invite that needs approval, or after asking to join,
                  where the <Link to={`${home}/settings`}>settings</Link> allow that.
                </Empty>
              }
              columns={[
                { title: 'Name', cell: ({ person }) => <Who name={person.name} detail={person.email} /> },
                { title: 'Message', cell: ({ message }) => message },
                { title: 'Role', cell: ({ invite }) => <RolePill role={invite?.role ?? 'member'} /> },
                {
                  title: 'Invite',
                  cell: ({ inviteId }) =>
                    inviteId && (
                      <Link class="whole" to={`${home}/invites/${inviteId}`}>
                        {inviteId}
                      </Link>
                    ),
                },
                { title: 'Asked', cell: ({ createdAt }) => <When at={createdAt} /> },
                { title: 'Decision', isActions: true, cell: (request) => <Decision {...request} /> },
              ]}
            />
          </Panel>
          <Paging page={requests} here={here} />
        </Live>
      </TeamFrame>
    );
  },

  forms: { approve: decide('approved'), deny: decide('denied') },
};

function Decision({ id, status, person }: DetailedRequest): VNode {
  return (
    <div class="toolbar">
      {status === 'pending' ? (
        <>
          <Action form="approve" id={id} subject={person.name} class="small primary">
            Approve
          </Action>
          <Action form="deny" id={id} subject={person.name}>
            Deny
          </Action>
        </>
      ) : (
        <Pill tone={status === 'approved' ? 'success' : undefined}>{status}</Pill>
      )}
    </div>
  );
}
