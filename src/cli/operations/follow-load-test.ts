import { setTimeout } from 'node:timers/promises';
import { OPERATOR } from '../../core/actor.js';
import type { Core } from '../../core/core.js';
import type { WantedLoadTest } from '../../core/load-tests/plan.js';
import { startLoadTest, stopLoadTest } from '../../core/load-tests/start-load-test.js';
import { findLoadTest, type LoadTestView } from '../../core/load-tests/view-load-tests.js';
import { later } from '../../core/time.js';
import type { JobRunner } from '../../jobs/job-runner.js';
import { createLogger } from '../../logger.js';
import type { Context } from './operate.js';

const LOOK_EVERY_MS = 200;
/** A server looks for jobs every second. */
const WAIT_FOR_SERVER_MS = 3_000;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\u001b[K';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Starts a test, and resolves once it has ended and its scratch data is gone. Ctrl-C stops it. */
export async function seeLoadTestThrough(context: Context, wanted: WantedLoadTest): Promise<LoadTestView> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();

  // Not `once`: npm passes on a Ctrl-C that the terminal has already sent, and the second would end the clean-up.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await follow(context, await startLoadTest(context.core, OPERATOR, wanted), interruption.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** A server runs the test if there is one: it is what is to be measured, and a second writer would only be in its way. */
async function follow(
  context: Context,
  started: LoadTestView,
  interruption: AbortSignal,
): Promise<LoadTestView> {
  const { core, shell } = context;
  const show = (line: string): unknown => shell.stderr.isTTY && shell.stderr.write(CLEAR_LINE + line);
  let test = started;
  let runner: JobRunner | undefined;
  let waitUntil = (await seemsServed(core)) ? performance.now() + WAIT_FOR_SERVER_MS : 0;

  try {
    while (test.lockedUntil) {
      show(progressLine(test));
      if (!runner && performance.now() > waitUntil) runner = await runQueueHere(context);
      await setTimeout(LOOK_EVERY_MS);

      const before = test;
      test = await (interruption.aborted ? stopLoadTest : findLoadTest)(core, OPERATOR, test.id);
      if (test.tasksDone !== before.tasksDone || Number(test.lockedUntil) !== Number(before.lockedUntil))
        waitUntil = performance.now() + WAIT_FOR_SERVER_MS;
    }
    return test;
  } finally {
    show('');
    await runner?.stop();
  }
}

/** A server always has its next sweep waiting, and never lets that fall behind. */
async function seemsServed({ store, clock }: Core): Promise<boolean> {
  const runAt = { gt: later(clock.now(), -WAIT_FOR_SERVER_MS) };
  return (
    (await store.read.rows.find('Job', { status: { in: ['pending', 'running'] }, kind: 'sweep', runAt })) !==
    null
  );
}

async function runQueueHere({ core, config, shell }: Context): Promise<JobRunner> {
  const { JobRunner } = await import('../../jobs/job-runner.js');
  const nobody = (): never => {
    throw new Error('A load test messages nobody');
  };

  const runner: JobRunner = new JobRunner(
    {
      core: { ...core, onJobQueued: (job) => runner.wake(job) },
      site: { baseUrl: '', isReachable: false },
      platform: nobody,
      mailer: nobody,
    },
    await createLogger('warn', config.secrets, shell.stderr),
    { queues: ['load_test'] },
  );
  runner.start();
  return runner;
}

export function progressOf({ tasksDone, tasks }: LoadTestView): string {
  return `${tasksDone.toLocaleString('en')} of ${tasks.toLocaleString('en')}`;
}

function progressLine(test: LoadTestView): string {
  const bar = '█'.repeat(Math.floor((BAR_WIDTH * test.tasksDone) / test.tasks)).padEnd(BAR_WIDTH, '░');
  return `${bar} ${progressOf(test)}, ${test.status}`;
}
