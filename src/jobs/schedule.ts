import { USHER } from '../core/actor.js';
import { type Core, makeChange } from '../core/core.js';
import { queueJob } from '../core/outbox/queue-job.js';
import { MAINTENANCE, MAINTENANCE_KINDS } from '../core/tasks/maintenance.js';

/** The next run waits in the job table under a key, so it is one run however many processes ask for it. */
export function queueNextRuns(core: Core, kinds = MAINTENANCE_KINDS): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    for (const kind of kinds) {
      const { period } = MAINTENANCE[kind];
      if (period === null) continue;

      const runAt = new Date((Math.floor(change.now.getTime() / period) + 1) * period);
      await queueJob(change, kind, {}, { lane: kind, key: 'scheduled', runAt });
    }
  });
}
