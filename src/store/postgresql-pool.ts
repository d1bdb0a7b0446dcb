import { userInfo } from 'node:os';
import pg from 'pg';
import { StoreSetupError } from './errors.js';
import { migratePostgresql } from './migrate-postgresql.js';
import { shippedMigrations } from './migrations.js';
import { queueQueries } from './queue-queries.js';

export const POOL_SIZE = 10;
export const WAIT_MS = 20_000;

/** Connections to a database that has been migrated. */
export async function openPool(url: string): Promise<{ pool: pg.Pool; schema: string | undefined }> {
  // As psql does. The driver reads $USER, which services and containers often lack.
  if (!new URL(url).username) pg.defaults.user ??= userInfo().username;

  const schema = new URL(url).searchParams.get('schema') ?? undefined;
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: WAIT_MS,
    options: schema && `-c search_path=${pg.escapeIdentifier(schema)}`,
  });
  // The pool replaces a connection that drops. Unheard, the event would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  pool.on('connect', queueQueries);

  try {
    await prepare(pool, schema);
  } catch (error) {
    await pool.end();
    throw error;
  }
  return { pool, schema };
}

async function prepare(pool: pg.Pool, schema: string | undefined): Promise<void> {
  const client = await pool.connect().catch((error: NodeJS.ErrnoException) => {
    throw new StoreSetupError(
      `Cannot connect to PostgreSQL (${error.message || error.code}): check DATABASE_URL, and that the server is running.`,
    );
  });

  try {
    await migratePostgresql(client, shippedMigrations('postgresql'), schema);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;

    throw new StoreSetupError(
      `Cannot migrate the database (${error.message}): DATABASE_URL must name a database or schema of Usher's own, in which its user may create tables.`,
    );
  } finally {
    client.release();
  }
}
