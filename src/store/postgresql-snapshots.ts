import Database from 'better-sqlite3';
import type pg from 'pg';
import { migrateSqlite } from './migrate-sqlite.js';
import { shippedMigrations } from './migrations.js';
import { openPool } from './postgresql-pool.js';
import { UTC_TYPES } from './postgresql-runners.js';
import { columnsOf, HAS_DATA_SQL, tablesOf } from './snapshot-tables.js';
import type { Snapshots } from './snapshots.js';
import { encode } from './sqlite-runner.js';

const BATCH = 500;

export function postgresqlSnapshots(url: string): Snapshots {
  return {
    async take(file) {
      migrateSqlite(file, shippedMigrations('sqlite'));

      await between(
        url,
        file,
        'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
        async (client, snapshot) => {
          snapshot.exec('BEGIN');
          for (const table of tablesOf(snapshot)) await copyOut(client, snapshot, table);
          snapshot.exec('COMMIT');
        },
      );
    },

    load: (file, mayOverwrite) =>
      between(url, file, 'BEGIN', async (client, snapshot) => {
        const tables = tablesOf(snapshot);
        const all = tables.map((table) => `"${table}"`).join(', ');

        await client.query(`LOCK ${all}`);
        if (!mayOverwrite && (await client.query(HAS_DATA_SQL)).rowCount) return false;

        await client.query(`TRUNCATE ${all}`);
        for (const table of tables) await copyIn(client, snapshot, table);
        await client.query(`ANALYZE ${all}`);
        return true;
      }),
  };
}

async function between<Result>(
  url: string,
  file: string,
  begin: string,
  work: (client: pg.PoolClient, snapshot: Database.Database) => Promise<Result>,
): Promise<Result> {
  const { pool } = await openPool(url);
  const snapshot = new Database(file);
  const client = await pool.connect();

  try {
    await client.query(begin);
    const result = await work(client, snapshot);
    await client.query('COMMIT');
    return result;
  } finally {
    snapshot.close();
    // Closing the connection rolls back what a failure left open.
    client.release(true);
    await pool.end();
  }
}

async function copyOut(client: pg.PoolClient, snapshot: Database.Database, table: string): Promise<void> {
  const columns = columnsOf(snapshot, table);
  const insert = snapshot.prepare(`INSERT INTO "${table}" VALUES (${columns.map(() => '?').join(', ')})`);
  await client.query(`DECLARE reading CURSOR FOR SELECT ${columns.join(', ')} FROM "${table}"`);

  for (let count = BATCH; count === BATCH; ) {
    const { rows } = await client.query({
      text: `FETCH ${BATCH} FROM reading`,
      rowMode: 'array',
      types: UTC_TYPES,
    });
    for (const row of rows) insert.run(row.map(encode));
    count = rows.length;
  }
  await client.query('CLOSE reading');
}

export async function copyIn(
  client: pg.ClientBase,
  snapshot: Database.Database,
  table: string,
): Promise<void> {
  const sql = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`;
  const batch: unknown[] = [];
  const flush = (): Promise<unknown> => client.query(sql, [JSON.stringify(batch.splice(0))]);

  for (const row of snapshot.prepare(`SELECT * FROM "${table}"`).iterate()) {
    if (batch.push(row) === BATCH) await flush();
  }
  await flush();
}
