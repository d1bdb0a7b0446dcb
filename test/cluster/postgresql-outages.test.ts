import { expect, test } from 'vitest';
import { asRefusal } from '../../src/core/as-refusal.js';
import { increment, readCounter } from '../store/counter.js';
import { scratchLocation, scratchStore } from '../store/scratch-store.js';
import { startRelay } from '../support/relay.js';

async function storeBehindRelay() {
  const network = await startRelay(scratchLocation().url);
  return { network, store: await scratchStore({ engine: 'postgresql', url: network.url }) };
}

test('a commit whose answer is lost is not called a failure, and is not run again', async () => {
  const { network, store } = await storeBehindRelay();

  network.cutAfter('COMMIT');
  const error = await increment(store).catch((failure) => failure);

  expect(asRefusal(error)).toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining('may or may not have gone through'),
  });
  expect(await readCounter(store.read)).toBe(1);
});

test('a statement that the server refuses is no outage', async () => {
  const { store } = await storeBehindRelay();

  const error = await store.write((tx) => tx.$queryRaw`SELECT 1 / 0`).catch((failure) => failure);

  expect(error.message).toContain('division by zero');
  expect(asRefusal(error)).toBeNull();
});
