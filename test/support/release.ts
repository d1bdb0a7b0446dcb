import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import pg from 'pg';
import { createApp } from '../../src/app.js';
import { readConfig } from '../../src/config.js';
import { migratePostgresql } from '../../src/store/migrate-postgresql.js';
import { shippedMigrations } from '../../src/store/migrations.js';
import { copyIn } from '../../src/store/postgresql-snapshots.js';
import { tablesOf } from '../../src/store/snapshot-tables.js';
import { scratchDatabase } from './database.js';

/** Has a folder for each release, written by scripts/make-fixture.ts. */
export const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));

export type Release = Awaited<ReturnType<typeof openRelease>>;

export const readJson = (folder: string, name: string) =>
  JSON.parse(readFileSync(join(folder, name), 'utf8'));

export function checksumsOf(engine: 'sqlite' | 'postgresql') {
  return Object.fromEntries(
    shippedMigrations(engine).map(({ name, sql }) => [name, createHash('sha256').update(sql).digest('hex')]),
  );
}

/** Today's Usher on a copy of a release's data, at the time when that was stored. It runs no jobs, so nothing is sent. */
export async function openRelease(folder: string) {
  const held = readJson(folder, 'held.json');
  const original = new Database(join(folder, 'usher.db'), { readonly: true });
  const { dataDir, databaseUrl, remove } = scratchDatabase();

  if (databaseUrl) await loadAsReleased(databaseUrl, original, held.postgresqlMigrations);
  else copyFileSync(original.name, join(dataDir, 'usher.db'));

  const settings = {
    PORT: '0',
    PUBLIC_URL: 'https://usher.example.com',
    DATA_DIR: dataDir,
    DATABASE_URL: databaseUrl,
    USHER_SECRET: held.secret,
    LOG_LEVEL: 'error',
  };
  const app = await createApp(readConfig(settings, { only: 'http' }), {
    clock: { now: () => new Date(held.now) },
  });
  const url = await app.start();

  return {
    held,
    original,
    core: app.core,

    /** The body of a call that must succeed. `line` is like `GET /health`. */
    async ok(token: string | null, line: string, form?: Record<string, string>) {
      const [method, path] = line.split(' ');
      const headers = token ? { authorization: `Bearer ${token}` } : {};
      const response = await fetch(url + path, { method, headers, body: form && new URLSearchParams(form) });
      if (!response.ok) throw new Error(`${line}: ${await response.text()}`);
      return response.json();
    },

    async close() {
      original.close();
      await app.stop();
      await remove();
    },
  };
}

/** Leaves PostgreSQL as that release would have: its own migrations only, and its rows. */
async function loadAsReleased(url: string, original: Database.Database, released: Record<string, string>) {
  const schema = new URL(url).searchParams.get('schema');
  const migrations = shippedMigrations('postgresql').filter(({ name }) => name in released);
  const client = new pg.Client({ connectionString: url, options: `-c search_path=${schema}` });
  await client.connect();

  try {
    await migratePostgresql(client, migrations, schema);
    for (const table of tablesOf(original)) await copyIn(client, original, table);
  } finally {
    await client.end();
  }
}
