import type { ComponentChildren, VNode } from 'preact';
import { QUEUES } from '../../../../core/outbox/queues.js';
import { listQueues, listTasks, type QueueLoad, type Task } from '../../../../core/tasks/list-tasks.js';
import { MAINTENANCE, MAINTENANCE_KINDS } from '../../../../core/tasks/maintenance.js';
import { SECOND } from '../../../../core/time.js';
import { lengthOfTime } from '../../../../core/wording.js';
import type { JobStatus } from '../../../../store/store.js';
import { Form } from '../../form.js';
import { Link } from '../../link.js';
import { Frame, Live } from '../frame.js';
import { capitalised, figure, Pill, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, Paging, SearchFilter, Table, withQuery } from '../table.js';
import { JobProgress, Retry, resultOf } from './job-page.js';
import { Outcome } from './outcome.js';
import { StatePill } from './state-pill.js';
import { SYSTEM, type Visit } from './system-page.js';

const PATH = `${SYSTEM}/jobs`;
const STATUSES: JobStatus[] = ['pending', 'running', 'done', 'failed'];
const PAGE_SIZE = 20;

export async function jobsPage(visit: Visit): Promise<VNode> {
  const { parts, actor, view, asked } = visit;
  const status = STATUSES.find((each) => each === asked('status'));
  const query = { status, queue: asked('queue'), name: asked('name'), cursor: asked('cursor') };
  const here = withQuery(PATH, query);
  const [queues, page] = await Promise.all([
    listQueues(parts.core, actor),
    listTasks(parts.core, actor, { ...query, search: query.name, limit: PAGE_SIZE }),
  ]);

  return (
    <Frame
      view={view}
      title="Jobs"
      lead="Deliveries, changes of access, and upkeep."
      here={here}
      events="/events"
    >
      <Outcome visit={visit} />
      <div class="columns">
        <Panel title="Queues" hint="Each process runs so many of a queue’s jobs at once.">
          <Live id="queues">
            <Queues queues={queues} />
          </Live>
        </Panel>
        <Schedule />
      </div>
      <Panel title="All jobs" hint="Newest first." id="list">
        <Filters to={PATH}>
          <SearchFilter label="Search by name" name="name" value={query.name} />
          <ChoiceFilter
            label="Status"
            name="status"
            value={status}
            options={{
              '': 'Any status',
              ...Object.fromEntries(STATUSES.map((each) => [each, capitalised(each)])),
            }}
          />
          <ChoiceFilter
            label="Queue"
            name="queue"
            value={query.queue}
            options={{
              '': 'Any queue',
              ...Object.fromEntries(Object.keys(QUEUES).map((each) => [each, each])),
            }}
          />
        </Filters>
        <Live id="jobs">
          <Jobs jobs={page.items} />
          <Paging page={page} here={here} />
        </Live>
      </Panel>
    </Frame>
  );
}

function Queues({ queues }: { queues: QueueLoad[] }): VNode {
  return (
    <Table
      label="Queues"
      items={queues}
      idOf={({ name }) => `queue-${name}`}
      columns={[
        { title: 'Queue', cell: ({ name }) => <strong>{name}</strong> },
        { title: 'Running', cell: ({ running, concurrency }) => `${running} of ${concurrency}` },
        { title: 'Pending', cell: ({ pending }) => figure(pending) },
        { title: 'Done', cell: ({ done }) => figure(done) },
        {
          title: 'Failed',
          cell: ({ name, failed }) =>
            failed === 0 ? (
              '0'
            ) : (
              <Link to={`${withQuery(PATH, { status: 'failed', queue: name })}#list`}>
                <Pill tone="danger">{figure(failed)}</Pill>
              </Link>
            ),
        },
      ]}
    />
  );
}

function Schedule(): VNode {
  return (
    <Panel title="Schedule" hint="Each runs once, however many processes there are.">
      <ul class="schedule">
        {MAINTENANCE_KINDS.map((name) => {
          const { does, period } = MAINTENANCE[name];
          const when = period ? `Every ${lengthOfTime(period / SECOND).replace(/^1 /, '')}` : 'When asked';

          return (
            <li key={name}>
              <div>
                <strong>{name}</strong> <Pill>{when}</Pill>
                <p class="hint">{does}</p>
              </div>
              <Form to={PATH} class="inline" hidden={{ name }}>
                <button class="button small" type="submit">
                  Run now<span class="unseen">: {name}</span>
                </button>
              </Form>
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}

function Jobs({ jobs }: { jobs: Task[] }): VNode {
  return (
    <Table
      label="Jobs"
      items={jobs}
      idOf={({ id }) => id}
      empty={
        <Empty title="No job matches">Finished jobs are kept for a week, and failed ones for 30 days.</Empty>
      }
      columns={[
        {
          title: 'Job',
          cell: ({ id, kind }) => (
            <Link to={`${PATH}/${id}`} class="job-name">
              {kind}
            </Link>
          ),
        },
        { title: 'Queue', cell: ({ queue }) => queue },
        { title: 'Status', cell: ({ status }) => <StatePill state={status} /> },
        { title: 'Queued', cell: ({ createdAt }) => <When at={createdAt} /> },
        { title: 'Outcome', cell: outcomeOf },
        { title: 'Actions', isActions: true, cell: (job) => <Retry job={job} /> },
      ]}
    />
  );
}

function outcomeOf(job: Task): ComponentChildren {
  if (job.status === 'running') return <JobProgress job={job} />;
  if (job.lastError) return job.lastError;
  if (job.status === 'pending')
    return (
      <span class="hint">
        Due <When at={job.runAt} />
      </span>
    );

  const counts = resultOf(job).filter(([, value]) => value !== '0');
  return counts.map(([name, value]) => `${name}: ${value}`).join(', ') || null;
}
