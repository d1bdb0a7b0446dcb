import { expect, test } from 'vitest';
import { StoreUnavailableError } from '../../src/store/errors.js';
import { row } from './counter.js';
import { scratchSqliteFile, scratchStore } from './scratch-store.js';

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
