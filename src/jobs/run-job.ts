import type { Logger } from 'pino';
import { PlatformError } from '../chat/platform-error.js';
import type { Core, ReportProgress } from '../core/core.js';
import type { JobKind } from '../core/outbox/queue-job.js';
import { isMaintenance } from '../core/tasks/maintenance.js';
import { DAY, later, MINUTE, SECOND } from '../core/time.js';
import { MailError } from '../mail/mailer.js';
import type { Job } from '../store/store.js';
import { JOB_HANDLERS } from './handlers.js';
import { type JobContext, type JobHandler, type JobParts, PermanentFailure } from './job-handler.js';
import { finishJob, LEASE, postponeJob, recordProgress, renewLease } from './job-table.js';
import { restLane } from './pace.js';
import { queueNextRuns } from './schedule.js';

const LONGEST_BACK_OFF = 5 * MINUTE;
const KEEP_TRYING_FOR = 7 * DAY;
/** So that a job which waited out Usher's own long downtime still gets a fair chance. */
const LEAST_ATTEMPTS = 10;
const REPORT_EVERY_MS = 250;

/** Runs a claimed job and records how it went. */
export async function runJob(parts: JobParts, job: Job, log: Logger, signal: AbortSignal): Promise<void> {
  const { core } = parts;
  const handler: JobHandler<JobKind> | undefined = JOB_HANDLERS[job.kind as JobKind];
  const context: JobContext<JobKind> = {
    ...parts,
    id: job.id,
    signal,
    report: progressOf(core, job),
    payload: JSON.parse(job.payload),
    secret: job.sealed && core.sealer.unseal(job.sealed),
  };

  // A missed renewal at worst runs the job twice, which every handler allows for.
  const heartbeat = setInterval(() => renewLease(core, job).catch(() => {}), LEASE / 3).unref();

  try {
    if (!handler) throw new Error('This version of Usher does not know that kind of job');

    if (isMaintenance(job.kind)) await queueNextRuns(core, [job.kind]);
    const result = await handler.run(context);
    await finishJob(core, job, { result: handler.keepsResult ? JSON.stringify(result) : null });
  } catch (error) {
    const { message } = error as Error;
    const facts = { job: job.id, kind: job.kind, attempt: job.attempts };
    const platformError = error instanceof PlatformError ? error : undefined;

    if (isFinal(error, job, core.clock.now())) {
      log.warn(facts, `A job failed for good: ${message}`);
      await handler?.giveUp?.(context, platformError?.reason ?? 'rejected');
      await finishJob(core, job, { lastError: message });
      return;
    }

    if (platformError || error instanceof MailError || signal.aborted)
      log.warn(facts, `A job will be tried again: ${message}`);
    else log.error({ ...facts, err: error }, 'A job will be tried again');

    // First, since another process may take the lane as soon as this job lets go of it.
    if (platformError?.retryAfterMs) await restLane(core, job, platformError.retryAfterMs);

    const backOff = Math.min(SECOND * 2 ** (job.attempts - 1), LONGEST_BACK_OFF);
    await postponeJob(core, job, platformError?.retryAfterMs ?? backOff, message);
  } finally {
    clearInterval(heartbeat);
  }
}

function progressOf(core: Core, job: Job): ReportProgress {
  let reportedAt = Number.NEGATIVE_INFINITY;

  return async (done, total) => {
    if (done < total && performance.now() - reportedAt < REPORT_EVERY_MS) return;

    reportedAt = performance.now();
    await recordProgress(core, job, done, total);
  };
}

function isFinal(error: unknown, job: Job, now: Date): boolean {
  if (error instanceof PermanentFailure || (error instanceof MailError && error.isPermanent)) return true;
  if (error instanceof PlatformError && error.reason !== 'unavailable') return true;

  return job.attempts >= LEAST_ATTEMPTS && later(job.createdAt, KEEP_TRYING_FOR) < now;
}
