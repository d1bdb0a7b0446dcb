import type { LoadTest, LoadTestStatus } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { later, MINUTE } from '../time.js';

/** How long a test may make no headway before it counts as abandoned. */
export const LOCK_LASTS = MINUTE;

export const isUnderWay = (status: LoadTestStatus): boolean => status === 'waiting' || status === 'running';

export const hasExpired = ({ lockedUntil }: LoadTest, now: Date): boolean =>
  lockedUntil !== null && lockedUntil <= now;

/** The test that holds the lock, expired or not. Every change to a test starts here, so none can race another. */
export async function lockLoadTests({ tx }: Change): Promise<LoadTest | null> {
  await tx.lockName('load tests');
  return tx.loadTest.findFirst({ where: { lockedUntil: { not: null } } });
}

export async function renewLock(
  { tx, now }: Change,
  id: string,
  data: Partial<LoadTest> = {},
): Promise<void> {
  await tx.rows.update('LoadTest', { id }, { lockedUntil: later(now, LOCK_LASTS), ...data });
}

/** Takes a step of a test and renews its lock, unless the test has ended. So nothing is written behind a clean-up. */
export function whileUnderWay<Result>(
  core: Core,
  id: string,
  step: (change: Change) => Promise<Result>,
): Promise<Result | undefined> {
  return makeChange(core, USHER, async (change) => {
    const holder = await lockLoadTests(change);
    if (holder?.id !== id || !isUnderWay(holder.status) || hasExpired(holder, change.now)) return undefined;

    await renewLock(change, id, { status: 'running' });
    return step(change);
  });
}
