import type { VNode } from 'preact';
import { findTask, type Task } from '../../../../core/tasks/list-tasks.js';
import { whyNoRetry } from '../../../../core/tasks/retry-task.js';
import { counted } from '../../../../core/wording.js';
import { Form } from '../../form.js';
import { Frame, Live } from '../frame.js';
import { capitalised, figure, Progress, Tile, Tiles, When } from '../marks.js';
import { Panel } from '../panel.js';
import { Outcome } from './outcome.js';
import { StatePill } from './state-pill.js';
import { SYSTEM, type Visit } from './system-page.js';

export async function jobPage(visit: Visit): Promise<VNode> {
  const job = await findTask(visit.parts.core, visit.actor, visit.id);
  const { id, kind, queue, status, lastError } = job;
  const result = resultOf(job);
  const times = {
    Queued: job.createdAt,
    Due: status === 'pending' && job.runAt,
    Started: job.startedAt,
    Finished: job.finishedAt,
  };

  return (
    <Frame view={visit.view} title="Job" here={`${SYSTEM}/jobs/${id}`} events="/events" every={5}>
      <Outcome visit={visit} />
      <Live id="job">
        <Panel
          title={kind}
          hint={`On the ${queue} queue, after ${counted(job.attempts, 'attempt')}.`}
          actions={<StatePill state={status} />}
        >
          <JobProgress job={job} />
          <dl class="times">
            {Object.entries(times).map(
              ([label, at]) =>
                at && (
                  <div key={label}>
                    <dt class="hint">{label}</dt>
                    <dd>
                      <When at={at} />
                    </dd>
                  </div>
                ),
            )}
          </dl>
        </Panel>
        {lastError && (
          <Panel
            title="Why the last attempt failed"
            hint={status === 'failed' && whyNoRetry(job)}
            actions={<Retry job={job} />}
          >
            <p>{lastError}</p>
          </Panel>
        )}
        {result.length > 0 && (
          <Tiles>
            {result.map(([name, value]) => (
              <Tile key={name} label={capitalised(name)} value={value} />
            ))}
          </Tiles>
        )}
      </Live>
    </Frame>
  );
}

/** What a finished job counted, by name. */
export function resultOf({ status, result }: Task): [string, string][] {
  const counts: object = (status === 'done' && JSON.parse(result ?? 'null')) || {};

  return Object.entries(counts).map(([name, value]) => [
    name.replaceAll('_', ' '),
    typeof value === 'number' ? figure(value) : String(value),
  ]);
}

export function JobProgress({ job: { kind, stepsDone, stepsTotal } }: { job: Task }): VNode | null {
  return stepsTotal ? (
    <Progress done={stepsDone ?? 0} total={stepsTotal} label={`Progress of ${kind}`} />
  ) : null;
}

export function Retry({ job }: { job: Task }): VNode | null {
  if (whyNoRetry(job)) return null;

  return (
    <Form to={`${SYSTEM}/jobs/${job.id}/retry`} class="toolbar">
      <button class="button small" type="submit">
        Retry<span class="unseen"> {job.kind}</span>
      </button>
    </Form>
  );
}
