import { userInfo } from 'node:os';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { StoreSetupError } from './errors.js';
import { PrismaClient } from './generated/postgresql/client.js';
import { migratePostgresql } from './migrate-postgresql.js';
import { shippedMigrations } from './migrations.js';
import { queueQueries } from './queue-queries.js';
import { createRows, type SqlRunner } from './rows.js';
import type { Reader, Store } from './store.js';
import { transact, withRows } from './transact.js';

const POOL_SIZE = 10;
const WAIT_MS = 20_000;
const TRANSACTION_MS = 120_000;

export async function openPostgresql(url: string): Promise<Store> {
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

  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema }),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: WAIT_MS, timeout: TRANSACTION_MS },
  });

  return {
    engine: 'postgresql',
    read: withRows(prisma, createRows(runnerOn(prisma))) as unknown as Reader,
    write: transact((work) =>
      prisma.$transaction((models) =>
        work({
          models,
          rows: createRows(runnerOn(models)),
          own: {
            async lockRow(table, id) {
              await models.$executeRawUnsafe(
                `SELECT 1 FROM "${table}" WHERE "id" = $1 FOR NO KEY UPDATE`,
                id,
              );
            },
            async lockName(name) {
              await models.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || ${name}, 0))`;
            },
          },
        }),
      ),
    ),
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

function runnerOn(client: Pick<PrismaClient, '$queryRawUnsafe' | '$executeRawUnsafe'>): SqlRunner {
  function numbered(sql: string): string {
    let place = 0;
    return sql.replaceAll('?', () => `$${++place}`);
  }

  return {
    query: (sql, values) => client.$queryRawUnsafe<unknown[]>(numbered(sql), ...values),
    execute: (sql, values) => client.$executeRawUnsafe(numbered(sql), ...values),
  };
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
