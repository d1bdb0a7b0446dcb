import type { Core } from '../core.js';
import { newId } from '../ids.js';
import { type JobPayloads, queueJob } from '../outbox/queue-job.js';
import { QUEUES } from '../outbox/queues.js';
import { later } from '../time.js';
import { endAbandonedLoadTest, endLoadTest } from './end-load-test.js';
import { hasExpired, isUnderWay, LOCK_LASTS, whileUnderWay } from './lock.js';
import { BATCH, laneOf, lanesOf, makeScratchLink, makeScratchPeople } from './scratch.js';

const NOT_YET = new Date('2999-01-01T00:00:00Z');

/** Writes the scratch data and a job for each task. They wait until all are written, so that this is not measured. */
export async function prepareLoadTest(core: Core, testId: string): Promise<void> {
  const test = await core.store.read.rows.get('LoadTest', { id: testId });
  const { kind, tasks } = test;
  // Its first attempt died half way. The lock expires, and what it left is removed.
  if (test.status !== 'waiting') return;

  const token = await whileUnderWay(core, testId, async (change) =>
    kind === 'redeem' ? makeScratchLink(change, testId) : null,
  );
  const sealed = token ? core.sealer.seal(token) : null;

  for (let from = 0; from < tasks; from += BATCH) {
    const numbers = Array.from({ length: Math.min(BATCH, tasks - from) }, (_, index) => from + index);

    await whileUnderWay(core, testId, async (change) => {
      if (kind === 'redeem') await makeScratchPeople(change, testId, numbers);

      for (const number of numbers) {
        const payload: JobPayloads['load-test-task'] = { testId, kind, number };
        await change.tx.rows.insert('Job', {
          id: newId(),
          kind: 'load-test-task',
          queue: 'load_test',
          lane: laneOf(testId, number),
          payload: JSON.stringify(payload),
          sealed,
          runAt: NOT_YET,
          createdAt: change.now,
        });
      }
    });
  }

  await whileUnderWay(core, testId, async (change) => {
    await change.tx.rows.update(
      'Job',
      { lane: { in: lanesOf(testId) }, status: 'pending' },
      { runAt: change.now },
    );

    for (let lane = 0; lane < Math.min(tasks, QUEUES.load_test); lane++)
      await queueJob(change, 'load-test-finish', { testId, lane }, { lane: `${testId}:${lane}` });
  });
}

/** Whether a task should still run. It keeps the test's lock from expiring. */
export async function keepUnderWay(core: Core, testId: string): Promise<boolean> {
  const test = await core.store.read.rows.get('LoadTest', { id: testId });
  const now = core.clock.now();

  if (hasExpired(test, now)) await endAbandonedLoadTest(core);
  if (!hasExpired(test, later(now, LOCK_LASTS / 2))) return isUnderWay(test.status);

  return (await whileUnderWay(core, testId, async () => true)) ?? false;
}

/** The last job of each lane. Whichever finds no task left in any lane ends the test. */
export async function finishLane(
  core: Core,
  { testId, lane }: JobPayloads['load-test-finish'],
): Promise<void> {
  const { rows } = core.store.read;
  const left = { kind: 'load-test-task', status: { in: ['pending' as const, 'running' as const] } };
  if (!(await keepUnderWay(core, testId))) return;

  // A task whose record failed is run again later, so this goes behind it once more.
  const straggler = await rows.find('Job', { ...left, lane: laneOf(testId, lane) });
  if (straggler) {
    const options = { lane: `${testId}:${lane}`, runAt: straggler.runAt };
    return whileUnderWay(core, testId, (change) =>
      queueJob(change, 'load-test-finish', { testId, lane }, options),
    );
  }

  if (!(await rows.find('Job', { ...left, lane: { in: lanesOf(testId) } })))
    await endLoadTest(core, testId, 'done');
}
