import { USHER } from '../core/actor.js';
import { type Core, makeChange } from '../core/core.js';
import { type JobKind, queueJob } from '../core/outbox/queue-job.js';
import { HOUR, MINUTE } from '../core/time.js';

/** How often each recurring job runs. */
const SCHEDULE = {
  sweep: MINUTE,
  'repair-access': HOUR,
  prune: 6 * HOUR,
} as const satisfies Partial<Record<JobKind, number>>;

type RecurringKind = keyof typeof SCHEDULE;

export function isRecurring(kind: string): kind is RecurringKind {
  return Object.hasOwn(SCHEDULE, kind);
}

/** The next run waits in the job table under a key, so it is one run however many processes ask for it. */
export function queueNextRuns(core: Core, kinds = Object.keys(SCHEDULE) as RecurringKind[]): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    for (const kind of kinds) {
      const period = SCHEDULE[kind];
      const runAt = new Date((Math.floor(change.now.getTime() / period) + 1) * period);
      await queueJob(change, kind, {}, { lane: kind, key: 'scheduled', runAt });
    }
  });
}
