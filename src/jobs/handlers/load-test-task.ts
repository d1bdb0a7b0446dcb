import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { hashPassword } from '../../accounts/passwords.js';
import type { Sample } from '../../core/load-tests/figures.js';
import { keepUnderWay } from '../../core/load-tests/run-load-test.js';
import { redeemAsScratchPerson } from '../../core/load-tests/scratch.js';
import type { LoadTestKind } from '../../store/store.js';
import { type JobContext, type JobHandler, requireSecret } from '../job-handler.js';

type Task = JobContext<'load-test-task'>;

const WRITTEN_BYTES = 16 * 1024;
const HELD_BYTES = 1024 * 1024;
const HOLD_MS = 20;

// Real work shares Node's four threads and PostgreSQL's ten connections, so a test leaves it at least half.
const onThreads = pLimit(2);
const onConnections = pLimit(4);

function onDatabase({ core }: Task, work: () => Promise<void>): Promise<void> {
  return core.store.engine === 'postgresql' ? onConnections(work) : work();
}

const WORK: Record<LoadTestKind, (task: Task) => Promise<unknown>> = {
  redeem: (task) =>
    onDatabase(task, () =>
      redeemAsScratchPerson(task.core, task.payload.testId, task.payload.number, requireSecret(task)),
    ),
  cpu: () => onThreads(() => hashPassword('password', 'a scratch password')),
  io: (task) => onDatabase(task, () => writeAndReadBack(task)),
  memory: () => setTimeout(HOLD_MS, Buffer.alloc(HELD_BYTES, 1)),
};

/** Into the task's own row, where its result then takes the place, so the database hardly grows. */
async function writeAndReadBack({ core: { store }, id }: Task): Promise<void> {
  const result = JSON.stringify({ filler: randomBytes(WRITTEN_BYTES / 2).toString('hex') });
  await store.write((tx) => tx.rows.update('Job', { id }, { result }));

  const read = await store.read.rows.find('Job', { id });
  if (read?.result !== result) throw new Error('The database did not give back what was written');
}

/** A task that fails is counted, and never tried again. */
export const loadTestTask: JobHandler<'load-test-task'> = {
  keepsResult: true,

  async run(task): Promise<Sample | null> {
    if (!(await keepUnderWay(task.core, task.payload.testId))) return null;

    const began = Date.now();
    const stopwatch = performance.now();
    const error = await WORK[task.payload.kind](task).then(
      () => undefined,
      ({ message }: Error) => message,
    );
    return { began, took: performance.now() - stopwatch, memory: process.memoryUsage.rss(), error };
  },
};
