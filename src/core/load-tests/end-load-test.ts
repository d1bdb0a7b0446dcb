import type { LoadTest } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { figuresOf, type Sample } from './figures.js';
import { hasExpired, isUnderWay, lockLoadTests, renewLock } from './lock.js';
import { lanesOf, removeScratch } from './scratch.js';

/**
 * Keeps the figures so far, removes the scratch data and frees the lock. Of several who try, one does it; and if that
 * one dies, the lock expires and the next takes over.
 */
export async function endLoadTest(
  core: Core,
  id: string,
  ending: 'done' | 'stopped' | 'abandoned',
): Promise<void> {
  const ended = await makeChange(core, USHER, async (change): Promise<LoadTest | null> => {
    const test = await lockLoadTests(change);
    if (test?.id !== id) return null;
    if (!hasExpired(test, change.now) && (ending === 'abandoned' || !isUnderWay(test.status))) return null;

    await renewLock(change, id, isUnderWay(test.status) ? { status: ending, finishedAt: change.now } : {});
    return test;
  });
  if (!ended) return;

  const figures = ended.figures ? null : figuresOf(await readSamples(core, id), core.store.engine);
  if (figures)
    await core.store.write((tx) => tx.rows.update('LoadTest', { id }, { figures: JSON.stringify(figures) }));

  await removeScratch(core, id);
  await makeChange(core, USHER, async (change) => {
    await lockLoadTests(change);
    await change.tx.rows.update('LoadTest', { id }, { lockedUntil: null });
  });
}

/** Clears up after a test whose process has died. */
export async function endAbandonedLoadTest(core: Core): Promise<void> {
  const test = await core.store.read.rows.find('LoadTest', { lockedUntil: { lte: core.clock.now() } });
  if (test) await endLoadTest(core, test.id, 'abandoned');
}

async function readSamples({ store }: Core, id: string): Promise<Sample[]> {
  const samples: Sample[] = [];

  for (const lane of lanesOf(id)) {
    const tasks = await store.read.rows.list('Job', { lane, status: 'done', kind: 'load-test-task' });
    samples.push(...tasks.flatMap(({ result }) => JSON.parse(result ?? 'null') ?? []));
  }
  return samples;
}
