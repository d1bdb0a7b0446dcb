import type { Core } from '../core/core.js';
import { jobEvent } from '../core/live/events.js';
import { later, SECOND } from '../core/time.js';
import type { Job, Reader } from '../store/store.js';
import type { DueJob } from './job-relay.js';
import { keepPace } from './pace.js';

/** How long a job's runner may be silent before the job counts as abandoned, and runs again. */
export const LEASE = 15 * SECOND;

/** The oldest due job of each lane that is not resting, and since when that lane has had one. */
export async function findDueLanes({ store, clock }: Core): Promise<(DueJob & { since: Date })[]> {
  const now = clock.now();
  const lanes = await store.read.job.groupBy({
    by: ['queue', 'lane'],
    where: { status: { in: ['pending', 'running'] }, runAt: { lte: now } },
    _min: { id: true, runAt: true },
  });
  if (lanes.length === 0) return [];

  const resting = await store.read.rows.list('Lane', { restsUntil: { gt: now } });
  const restingNames = new Set(resting.map(({ name }) => name));

  return lanes.flatMap(({ queue, lane, _min: { id, runAt } }) =>
    id && runAt && !restingNames.has(lane) ? [{ id, queue, lane, since: runAt }] : [],
  );
}

export async function findNextJob(db: Reader, lane: string, now: Date): Promise<Job | null> {
  const due = { lane, status: 'pending', runAt: { lte: now } } as const;
  return (await db.rows.list('Job', due, { orderBy: ['runAt', 'id'], take: 1 }))[0] ?? null;
}

/** Takes a lane's next job, unless the lane is resting or some process is at work on it. */
export function claimJob({ store, clock, events }: Core, lane: string): Promise<Job | null> {
  return store.write(async (tx) => {
    await tx.lockName(`lane ${lane}`);
    const now = clock.now();

    const running = await tx.rows.find('Job', { lane, status: 'running' });
    if (running && running.runAt > now) return null;

    const pace = await tx.rows.find('Lane', { name: lane });
    if (pace && pace.restsUntil > now) return null;

    const job = running ?? (await findNextJob(tx, lane, now));
    if (!job) {
      if (pace) await tx.lane.deleteMany({ where: { name: lane } });
      return null;
    }
    await keepPace(tx, job, pace, now);

    const claim = {
      status: 'running',
      attempts: job.attempts + 1,
      key: null,
      runAt: later(now, LEASE),
      startedAt: now,
    } as const;
    await tx.rows.update('Job', { id: job.id }, claim);

    const claimed = { ...job, ...claim };
    tx.afterCommit(() => events.publish(jobEvent(claimed)));
    return claimed;
  });
}

export function renewLease(core: Core, job: Job): Promise<void> {
  return updateClaimed(core, job, { runAt: later(core.clock.now(), LEASE) });
}

export function postponeJob(core: Core, job: Job, delay: number, lastError: string): Promise<void> {
  return updateClaimed(core, job, { status: 'pending', runAt: later(core.clock.now(), delay), lastError });
}

export function recordProgress(core: Core, job: Job, stepsDone: number, stepsTotal: number): Promise<void> {
  return updateClaimed(core, job, { stepsDone, stepsTotal });
}

export function finishJob(
  core: Core,
  job: Job,
  { lastError = null, result = null }: Partial<Pick<Job, 'lastError' | 'result'>>,
): Promise<void> {
  const status = lastError === null ? 'done' : 'failed';
  return updateClaimed(core, job, { status, lastError, result, sealed: null, finishedAt: core.clock.now() });
}

// Changes nothing if another process has since taken the job for abandoned.
async function updateClaimed(core: Core, job: Job, data: Partial<Job>): Promise<void> {
  const { id, attempts } = job;
  const count = await core.store.write((tx) =>
    tx.rows.update('Job', { id, attempts, status: 'running' }, data),
  );
  if (count > 0) core.events.publish(jobEvent(Object.assign(job, data)));
}
