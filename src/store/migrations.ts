import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { StoreSetupError } from './errors.js';
import type { Store } from './store.js';

export interface Migration {
  name: string;
  sql: string;
}

/** The table that Prisma's own tools keep, so that they can be pointed at an Usher database. */
export function historyTableSql(timestampType: string): string {
  return `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
    "id" VARCHAR(36) PRIMARY KEY NOT NULL,
    "checksum" VARCHAR(64) NOT NULL,
    "finished_at" ${timestampType},
    "migration_name" VARCHAR(255) NOT NULL,
    "logs" TEXT,
    "rolled_back_at" ${timestampType},
    "started_at" ${timestampType} NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "applied_steps_count" INTEGER NOT NULL DEFAULT 0
  )`;
}

export const APPLIED_NAMES_SQL =
  'SELECT "migration_name" AS "name" FROM "_prisma_migrations" WHERE "rolled_back_at" IS NULL';

export function recordSql({ name, sql }: Migration): string {
  const checksum = createHash('sha256').update(sql).digest('hex');
  return `INSERT INTO "_prisma_migrations" ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
    VALUES ('${randomUUID()}', '${checksum}', '${name}', CURRENT_TIMESTAMP, 1)`;
}

export function shippedMigrations(engine: Store['engine']): Migration[] {
  const folder = new URL(`../../prisma/migrations/${engine}/`, import.meta.url);

  return readdirSync(folder)
    .filter((name) => /^\d{4}_\w+$/.test(name))
    .sort()
    .map((name) => ({ name, sql: readFileSync(new URL(`${name}/migration.sql`, folder), 'utf8') }));
}

export function pendingMigrations(known: Migration[], applied: { name: string }[]): Migration[] {
  const unknown = applied.find(({ name }) => !known.some((migration) => migration.name === name));
  if (unknown) {
    throw new StoreSetupError(
      `The database was written by a newer Usher (it has the migration ${unknown.name}): upgrade Usher, or restore a backup.`,
    );
  }

  return known.filter(({ name }) => !applied.some((migration) => migration.name === name));
}
