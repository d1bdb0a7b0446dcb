import type { VNode } from 'preact';
import { FIGURE_LABELS } from '../../../../core/load-tests/figure-labels.js';
import { LOAD_TESTS } from '../../../../core/load-tests/plan.js';
import { findLoadTest, type LoadTestView } from '../../../../core/load-tests/view-load-tests.js';
import { Form } from '../../form.js';
import { Link } from '../../link.js';
import { Frame, Live } from '../frame.js';
import { Progress, Tile, When } from '../marks.js';
import { Panel } from '../panel.js';
import { Outcome } from './outcome.js';
import { StatePill } from './state-pill.js';
import { SYSTEM, type Visit } from './system-page.js';

const STATES: Record<LoadTestView['status'], string> = {
  waiting: 'It is waiting for a process that runs jobs.',
  running: 'Its figures come when it ends.',
  cleaning: 'Its scratch data is being removed.',
  done: 'Its scratch data is removed.',
  stopped: 'It was stopped early, and its scratch data is removed.',
  abandoned: 'It made no headway for a minute, as when no process runs jobs. Its scratch data is removed.',
};

export async function loadTestPage(visit: Visit): Promise<VNode> {
  const test = await findLoadTest(visit.parts.core, visit.actor, visit.id);
  const { kind, status, figures, advice } = test;
  const path = `${SYSTEM}/load-test/${test.id}`;

  return (
    <Frame
      view={visit.view}
      title="Load test"
      lead={
        <>
          Started on <When at={test.createdAt} />.
        </>
      }
      here={path}
      every={test.lockedUntil ? 1 : undefined}
    >
      <Outcome visit={visit} />
      <Live id="test">
        <Panel
          title={kind}
          hint={`Each task ${LOAD_TESTS[kind].does}. ${STATES[status]}`}
          actions={<StatePill state={status} />}
        >
          <Progress done={test.tasksDone} total={test.tasks} label="Tasks done" />
          {(status === 'waiting' || status === 'running') && (
            <Form to={`${path}/stop`} class="inline">
              <button class="button" type="submit">
                Stop
              </button>
              <Link to={path} class="button quiet without-script">
                Refresh
              </Link>
            </Form>
          )}
        </Panel>
        {figures && (
          <>
            <dl class="tiles figures">
              {Object.entries(FIGURE_LABELS).map(([label, show]) => (
                <Tile
                  key={label}
                  label={label}
                  value={show(figures)}
                  tone={label === 'Failure rate' && figures.failed > 0 ? 'danger' : undefined}
                />
              ))}
            </dl>
            <Panel title="Advice">
              {advice.map((sentence) => (
                <p key={sentence}>{sentence}</p>
              ))}
            </Panel>
          </>
        )}
      </Live>
    </Frame>
  );
}
