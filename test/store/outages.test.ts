import { describe, expect, test } from 'vitest';
import { asRefusal } from '../../src/core/as-refusal.js';
import { StoreUnavailableError } from '../../src/store/errors.js';
import { POSTGRESQL_URL } from '../support/database.js';
import { startRelay } from '../support/relay.js';
import { increment, readCounter, row } from './counter.js';
import { scratchLocation, scratchSqliteFile, scratchStore } from './scratch-store.js';

const TOO_MUCH = row('large', 'x'.repeat(1_000_000));

test.each([
  ['Prisma', (tx) => tx.savedAction.create(TOO_MUCH)],
  ['a prepared statement', (tx) => tx.rows.insert('SavedAction', TOO_MUCH.data)],
])('a SQLite that fills up under %s is unavailable until there is room', async (_way, write) => {
  const store = await scratchStore({ engine: 'sqlite', file: scratchSqliteFile() });
  const allowPages = (count: number) =>
    store.write((tx) => tx.$queryRawUnsafe(`PRAGMA max_page_count = ${count}`));

  await allowPages(1);
  await expect(store.write(write)).rejects.toThrow(StoreUnavailableError);

  await allowPages(100_000);
  await store.write(write);
  expect(await store.read.savedAction.count()).toBe(1);
});

describe.runIf(POSTGRESQL_URL)('on PostgreSQL', () => {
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
});
