import { createHash } from 'node:crypto';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { StoreSetupError } from '../../src/store/errors.js';
import { migrateSqlite } from '../../src/store/migrate-sqlite.js';
import { recordSql, shippedMigrations } from '../../src/store/migrations.js';
import { openStore } from '../../src/store/open-store.js';
import type { Store } from '../../src/store/store.js';
import { increment, readCounter } from './counter.js';
import { scratchLocation, scratchSqliteFile, scratchStore, startSecondProcess } from './scratch-store.js';

const history = (store: Store) =>
  store.write((tx) => tx.$queryRaw`SELECT * FROM "_prisma_migrations" ORDER BY "migration_name"`);

test('both engines have the same migrations', () => {
  const names = (engine: Store['engine']) => shippedMigrations(engine).map(({ name }) => name);

  expect(names('postgresql')).toEqual(names('sqlite'));
});

test('each migration is recorded as Prisma records it, and a second start changes nothing', async () => {
  const location = scratchLocation();
  const first = await scratchStore(location);
  await increment(first);
  const recorded = await history(first);

  expect(recorded).toMatchObject(
    shippedMigrations(location.engine).map(({ name, sql }) => ({
      migration_name: name,
      checksum: createHash('sha256').update(sql).digest('hex'),
      finished_at: expect.any(Date),
      rolled_back_at: null,
    })),
  );

  const second = await scratchStore(location);
  expect(await history(second)).toEqual(recorded);
  expect(await readCounter(second.read)).toBe(1);
});

test('of two processes that start together, one migrates and both work', async () => {
  const location = scratchLocation();
  const processes = [startSecondProcess(location, 1), startSecondProcess(location, 1)];
  await Promise.all(processes.map(({ loaded }) => loaded));

  for (const { go } of processes) go();
  await Promise.all(processes.map(({ finished }) => finished));

  const store = await scratchStore(location);
  expect(await history(store)).toHaveLength(shippedMigrations(location.engine).length);
  expect(await readCounter(store.read)).toBe(2);
});

test('a database from a newer Usher is refused in one sentence', async () => {
  const location = scratchLocation();
  const store = await scratchStore(location);
  await store.write((tx) => tx.$executeRawUnsafe(recordSql({ name: '9999_future', sql: '' })));

  const error = await openStore(location).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(StoreSetupError);
  expect(error.message).toMatch(/^[^.\n]*newer Usher[^.\n]*9999_future[^.\n]*upgrade[^.\n]*\.$/);
});

describe('a SQLite file', () => {
  const initial = {
    name: '0001_initial',
    sql: `CREATE TABLE team (id TEXT PRIMARY KEY);
      CREATE TABLE member (team TEXT REFERENCES team (id) ON DELETE CASCADE);
      INSERT INTO team VALUES ('design');
      INSERT INTO member VALUES ('design');`,
  };
  // The way that Prisma changes a table.
  const rebuild = {
    name: '0002_seats',
    sql: `PRAGMA defer_foreign_keys=ON;
      PRAGMA foreign_keys=OFF;
      CREATE TABLE new_team (id TEXT PRIMARY KEY, seats INTEGER NOT NULL DEFAULT 5);
      INSERT INTO new_team (id) SELECT id FROM team;
      DROP TABLE team;
      ALTER TABLE new_team RENAME TO team;
      PRAGMA foreign_keys=ON;
      PRAGMA defer_foreign_keys=OFF;`,
  };

  function roster(file: string) {
    const database = new Database(file);
    const rows = database.prepare('SELECT team.* FROM member JOIN team ON team.id = member.team').all();
    database.close();
    return rows;
  }

  test('is copied aside before an upgrade, and its rows survive a table’s rebuild', () => {
    const file = scratchSqliteFile();
    const copy = `${file}.before-0002_seats`;
    migrateSqlite(file, [initial]);
    expect(existsSync(`${file}.before-0001_initial`)).toBe(false);

    migrateSqlite(file, [initial, rebuild]);

    expect(roster(file)).toEqual([{ id: 'design', seats: 5 }]);
    expect(roster(copy)).toEqual([{ id: 'design' }]);
    expect([file, copy].map((each) => statSync(each).mode & 0o777)).toEqual([0o600, 0o600]);
  });

  test('stays as it was when an upgrade fails part of the way', () => {
    const file = scratchSqliteFile();
    migrateSqlite(file, [initial]);

    const broken = { name: '0003_broken', sql: 'DROP TABLE missing' };
    expect(() => migrateSqlite(file, [initial, rebuild, broken])).toThrow('no such table');

    expect(roster(file)).toEqual([{ id: 'design' }]);
  });

  test('that is no database is refused with the cure', async () => {
    const file = scratchSqliteFile();
    writeFileSync(file, 'name,email\n'.repeat(100));

    await expect(openStore({ engine: 'sqlite', file })).rejects.toThrow(/Cannot open .*restore a backup/);
  });
});
