import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { queueJob } from '../outbox/queue-job.js';
import { requireInstanceAdmin } from '../people/visible-people.js';
import { Refusal } from '../refusal.js';
import { later } from '../time.js';
import { endAbandonedLoadTest, endLoadTest } from './end-load-test.js';
import { LOCK_LASTS, lockLoadTests } from './lock.js';
import { settlePlan, type WantedLoadTest } from './plan.js';
import { findLoadTest, type LoadTestView } from './view-load-tests.js';

/** Takes the one lock, and leaves the rest to whichever process runs the load_test queue. */
export async function startLoadTest(core: Core, actor: Actor, wanted: WantedLoadTest): Promise<LoadTestView> {
  requireInstanceAdmin(actor, 'run load tests');
  const plan = settlePlan(wanted);
  await endAbandonedLoadTest(core);

  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const holder = await lockLoadTests(change);
    if (holder)
      throw new Refusal(
        'already_running',
        `Load test ${holder.id} is under way, and only one runs at a time. Wait for it, or stop it.`,
      );

    const test = await tx.rows.insert('LoadTest', {
      id: newId(),
      ...plan,
      lockedUntil: later(now, LOCK_LASTS),
      createdAt: now,
    });
    await queueJob(change, 'load-test-prepare', { testId: test.id }, { lane: `${test.id}:0` });
    return { ...test, tasksDone: 0, figures: null, advice: [] };
  });
}

/** Keeps the figures so far. A test that has ended stays as it is. */
export async function stopLoadTest(core: Core, actor: Actor, id: string): Promise<LoadTestView> {
  requireInstanceAdmin(actor, 'stop load tests');

  await endLoadTest(core, (await findLoadTest(core, actor, id)).id, 'stopped');
  return findLoadTest(core, actor, id);
}
