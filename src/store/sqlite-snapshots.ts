import Database from 'better-sqlite3';
import { copyAside, migrateSqlite } from './migrate-sqlite.js';
import { shippedMigrations } from './migrations.js';
import { columnsOf, HAS_DATA_SQL, tablesOf } from './snapshot-tables.js';
import type { Snapshots } from './snapshots.js';

const LOCK_WAIT_MS = 60_000;

export function sqliteSnapshots(file: string): Snapshots {
  return {
    take: async (snapshot) => copyAside(file, snapshot),

    // Row by row rather than file for file, which would corrupt the database under a server that has it open.
    async load(snapshot, mayOverwrite) {
      migrateSqlite(file, shippedMigrations('sqlite'));
      const database = new Database(file, { timeout: LOCK_WAIT_MS });

      try {
        database.exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = OFF; PRAGMA secure_delete = ON');
        database.prepare('ATTACH ? AS snapshot').run(snapshot);
        return database.transaction(() => replaceRows(database, mayOverwrite)).immediate();
      } finally {
        database.close();
      }
    },
  };
}

function replaceRows(database: Database.Database, mayOverwrite: boolean): boolean {
  if (database.prepare(HAS_DATA_SQL).get()) {
    if (!mayOverwrite) return false;

    copyAside(database.name, `${database.name}.before-restore`);
  }

  for (const table of tablesOf(database)) {
    const columns = columnsOf(database, table).join(', ');
    database.exec(`DELETE FROM main."${table}"`);
    database.exec(`INSERT INTO main."${table}" (${columns}) SELECT ${columns} FROM snapshot."${table}"`);
  }
  return true;
}
