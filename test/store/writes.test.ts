import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Store, Transaction } from '../../src/store/store.js';
import { increment, readCounter, row } from './counter.js';
import { scratchLocation, scratchSqliteFile, scratchStore, startSecondProcess } from './scratch-store.js';

const ids = async ({ read }: Store) =>
  (await read.savedAction.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id);

/** Writes a row, and holds its transaction open. */
async function holdOpen(store: Store, id: string) {
  const steps = new EventEmitter();
  const written = once(steps, 'written');
  const outcome = store.write(async (tx) => {
    await tx.savedAction.create(row(id));
    steps.emit('written');
    await once(steps, 'commit');
  });
  await written;

  return {
    outcome,
    commit: () => steps.emit('commit'),
    fail: () => steps.emit('error', new Error('undone')),
  };
}

test('a write made beside a transaction that rolls back is kept', async () => {
  const store = await scratchStore();
  const doomed = await holdOpen(store, 'doomed');
  const beside = store.write((tx) => tx.savedAction.create(row('kept')));
  await setImmediate();

  doomed.fail();
  await expect(doomed.outcome).rejects.toThrow('undone');
  await beside;

  expect(await ids(store)).toEqual(['kept']);
});

test('of writes that wait together, only the one that fails is undone, and it announces nothing', async () => {
  const store = await scratchStore();
  const announced: string[] = [];

  await Promise.allSettled(
    ['a', 'b', 'c'].map((id) =>
      store.write(async (tx) => {
        await tx.savedAction.create(row(id));
        tx.afterCommit(() => announced.push(id));
        if (id === 'b') throw new Error('undone');
      }),
    ),
  );

  expect(await ids(store)).toEqual(['a', 'c']);
  expect(announced.sort()).toEqual(['a', 'c']);
});

test('a read sees a row only once it is committed', async () => {
  const store = await scratchStore();
  const open = await holdOpen(store, 'new');
  expect(await ids(store)).toEqual([]);

  open.commit();
  await open.outcome;
  expect(await ids(store)).toEqual(['new']);
});

test('a transaction that has rolled back cannot go on writing', async () => {
  const store = await scratchStore();
  let escaped: Transaction | undefined;
  const write = store.write(async (tx) => {
    escaped = tx;
    throw new Error('undone');
  });
  await expect(write).rejects.toThrow('undone');

  await expect(async () => escaped?.savedAction.create(row('late'))).rejects.toThrow('has ended');
  expect(await ids(store)).toEqual([]);
});

test('writers that race for a unique value all succeed, and one of them makes the row', async () => {
  const store = await scratchStore();
  const findOrCreate = (name: string) =>
    store.write(
      async (tx) => (await tx.savedAction.findFirst()) ?? (await tx.savedAction.create(row('only', name))),
    );

  const found = await Promise.all([...'abcdefgh'].map(findOrCreate));

  expect(new Set(found.map(({ action }) => action)).size).toBe(1);
});

test('two processes that start on an empty database and write at once lose no update', async () => {
  const location = scratchLocation();
  const second = startSecondProcess(location, 100);
  await second.loaded;
  second.go();
  const store = await scratchStore(location);

  let isWriting = true;
  let own = 0;
  const finished = second.finished.finally(() => {
    isWriting = false;
  });
  for (; isWriting; own++) await increment(store);
  await finished;

  expect(own).toBeGreaterThan(0);
  expect(await readCounter(store.read)).toBe(own + 100);
});

test('SQLite writes ahead, waits for the disk at each commit and holds foreign keys', async () => {
  const store = await scratchStore({ engine: 'sqlite', file: scratchSqliteFile() });

  const [settings] = await store.write(
    (tx) => tx.$queryRaw`SELECT * FROM pragma_synchronous, pragma_journal_mode, pragma_foreign_keys`,
  );

  const FULL = 2;
  expect(settings.journal_mode).toBe('wal');
  expect([settings.synchronous, settings.foreign_keys].map(Number)).toEqual([FULL, 1]);
});

test('SQLite’s reading connection refuses a write that gets past the types', async () => {
  const store = await scratchStore({ engine: 'sqlite', file: scratchSqliteFile() });

  await expect((store.read as Transaction).savedAction.create(row('stray'))).rejects.toThrow(/readonly/);
});
