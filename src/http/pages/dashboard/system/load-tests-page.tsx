import type { VNode } from 'preact';
import { FIGURE_LABELS } from '../../../../core/load-tests/figure-labels.js';
import { DEFAULT_TASKS, LOAD_TEST_KINDS, LOAD_TESTS } from '../../../../core/load-tests/plan.js';
import { type LoadTestView, listLoadTests } from '../../../../core/load-tests/view-load-tests.js';
import { Field } from '../../fields.js';
import { Form } from '../../form.js';
import { Link } from '../../link.js';
import type { Refused } from '../../take-form.js';
import { Frame, Live } from '../frame.js';
import { figure, Progress, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Paging, Table, withQuery } from '../table.js';
import { StatePill } from './state-pill.js';
import { SYSTEM, type Visit } from './system-page.js';

const PATH = `${SYSTEM}/load-test`;

export async function loadTestsPage({ parts, actor, view, asked, refused }: Visit): Promise<VNode> {
  const cursor = asked('cursor');
  const page = await listLoadTests(parts.core, actor, { cursor, limit: 20 });
  const here = withQuery(PATH, { cursor });

  return (
    <Frame
      view={view}
      title="Load test"
      lead="Size this host before an event. A test runs on scratch data that it removes, and messages nobody."
      here={here}
      every={3}
    >
      <Panel title="Start a test" hint="One runs at a time. Real deliveries go on meanwhile, more slowly.">
        <StartForm refused={refused} />
      </Panel>
      <Panel title="Past tests">
        <Live id="tests">
          <Tests tests={page.items} />
          <Paging page={page} here={here} />
        </Live>
      </Panel>
    </Frame>
  );
}

function StartForm({ refused }: { refused?: Refused }): VNode {
  const chosen = refused?.typed('kind') || 'redeem';

  return (
    <Form to={PATH} class="stack" refused={refused}>
      <fieldset class="kinds">
        <legend class="unseen">Kind</legend>
        {LOAD_TEST_KINDS.map((kind) => (
          <label key={kind}>
            <input type="radio" name="kind" value={kind} checked={kind === chosen} />
            <strong>{kind}</strong>
            <span>
              Each task {LOAD_TESTS[kind].does}. Up to {figure(LOAD_TESTS[kind].maxTasks)}.
            </span>
          </label>
        ))}
      </fieldset>
      <div class="toolbar start">
        <Field
          label="Tasks"
          name="tasks"
          inputMode="numeric"
          autocomplete="off"
          value={String(DEFAULT_TASKS)}
        />
        <button class="button primary" type="submit">
          Start
        </button>
      </div>
    </Form>
  );
}

function Tests({ tests }: { tests: LoadTestView[] }): VNode {
  const figures = (['Throughput', '95th percentile', 'Failure rate'] as const).map((title) => ({
    title,
    cell: (test: LoadTestView) => test.figures && FIGURE_LABELS[title](test.figures),
  }));

  return (
    <Table
      label="Past tests"
      items={tests}
      idOf={({ id }) => id}
      empty={<Empty title="No test has run yet">Start with redeem: it is what a crowd does to Usher.</Empty>}
      columns={[
        { title: 'Kind', cell: ({ id, kind }) => <Link to={`${PATH}/${id}`}>{kind}</Link> },
        { title: 'Status', cell: ({ status }) => <StatePill state={status} /> },
        {
          title: 'Tasks',
          cell: ({ status, tasksDone, tasks }) =>
            status === 'done' ? (
              figure(tasks)
            ) : (
              <Progress done={tasksDone} total={tasks} label="Tasks done" />
            ),
        },
        ...figures,
        { title: 'Started', cell: ({ createdAt }) => <When at={createdAt} /> },
      ]}
    />
  );
}
