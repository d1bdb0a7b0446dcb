import { chmodSync, closeSync, openSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import {
  APPLIED_NAMES_SQL,
  historyTableSql,
  type Migration,
  pendingMigrations,
  recordSql,
} from './migrations.js';

const LOCK_WAIT_MS = 60_000;

/** Creates the file or brings it up to date, all or nothing. An older file is first copied aside. */
export function migrateSqlite(file: string, migrations: Migration[]): void {
  closeSync(openSync(file, 'a', 0o600));
  const database = new Database(file, { timeout: LOCK_WAIT_MS });

  try {
    useWriteAheadLog(database);
    database.pragma('synchronous = FULL');
    // Changing a table means dropping it, which would cascade. The scripts' own pragma is ignored in a transaction.
    database.pragma('foreign_keys = OFF');

    database.transaction(() => applyPending(database, migrations)).immediate();
  } finally {
    database.close();
  }
}

// This one change does not wait for a lock by itself, and two processes may start together.
function useWriteAheadLog(database: Database.Database): void {
  const deadline = Date.now() + LOCK_WAIT_MS;

  for (;;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
    }
  }
}

function applyPending(database: Database.Database, migrations: Migration[]): void {
  database.exec(historyTableSql('DATETIME'));
  const applied = database.prepare<[], { name: string }>(APPLIED_NAMES_SQL).all();
  const pending = pendingMigrations(migrations, applied);

  if (pending[0] && applied.length > 0)
    copyAside(database.name, `${database.name}.before-${pending[0].name}`);

  for (const migration of pending) {
    database.exec(migration.sql);
    database.exec(recordSql(migration));
  }
}

export function copyAside(file: string, copy: string): void {
  const source = new Database(file, { readonly: true });

  try {
    rmSync(copy, { force: true });
    source.prepare('VACUUM INTO ?').run(copy);
    chmodSync(copy, 0o600);
  } finally {
    source.close();
  }
}
