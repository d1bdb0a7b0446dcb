import type pg from 'pg';
import {
  APPLIED_NAMES_SQL,
  historyTableSql,
  type Migration,
  pendingMigrations,
  recordSql,
} from './migrations.js';

/** The advisory lock that Prisma's own tools take to migrate. */
const MIGRATION_LOCK = 72707369;

/** Brings the database up to date. Of processes that start together, one migrates and the others wait. */
export async function migratePostgresql(
  client: pg.ClientBase,
  migrations: Migration[],
  schema?: string,
): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);

  try {
    if (schema) await createSchema(client, schema);
    await client.query(historyTableSql('TIMESTAMPTZ'));
    const { rows: applied } = await client.query<{ name: string }>(APPLIED_NAMES_SQL);

    // Statements sent together are one transaction.
    for (const migration of pendingMigrations(migrations, applied)) {
      await client.query(`${migration.sql};\n${recordSql(migration)}`);
    }
  } finally {
    await client.query('SELECT pg_advisory_unlock($1)', [MIGRATION_LOCK]);
  }
}

// Looks first, since even IF NOT EXISTS needs the right to create one.
async function createSchema(client: pg.ClientBase, schema: string): Promise<void> {
  const { rowCount } = await client.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
  if (!rowCount) await client.query(`CREATE SCHEMA ${client.escapeIdentifier(schema)}`);
}
