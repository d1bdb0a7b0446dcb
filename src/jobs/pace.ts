import type { Core } from '../core/core.js';
import { later, SECOND } from '../core/time.js';
import type { Job, Lane, Transaction } from '../store/store.js';

/** Slack takes about a message a second, and Discord frowns on a bot that opens many DMs quickly. */
const DIRECT_MESSAGES = { burst: 10, rest: 10 * SECOND };
const MAIL = { burst: 20, rest: 2 * SECOND };

/** Counts a job that is starting, so that each lane of the bulk queue rests between bursts. The caller has locked the lane. */
export async function keepPace(tx: Transaction, job: Job, before: Lane | null, now: Date): Promise<void> {
  if (job.queue !== 'bulk') return;

  const { burst, rest } = job.kind === 'mail-invite' ? MAIL : DIRECT_MESSAGES;
  const sentInBurst = ((before?.sentInBurst ?? 0) + 1) % burst;
  const pace = { sentInBurst, restsUntil: later(now, sentInBurst === 0 ? rest : 0) };

  if (before) await tx.rows.update('Lane', { name: job.lane }, pace);
  else await tx.rows.insert('Lane', { name: job.lane, ...pace });
}

/** Keeps every process off a running job's lane, for as long as a platform has asked. */
export function restLane({ store, clock }: Core, { lane: name }: Job, rest: number): Promise<void> {
  return store.write(async (tx) => {
    const restsUntil = later(clock.now(), rest);
    const before = await tx.rows.find('Lane', { name });

    if (!before) await tx.rows.insert('Lane', { name, restsUntil });
    else if (before.restsUntil < restsUntil) await tx.rows.update('Lane', { name }, { restsUntil });
  });
}
