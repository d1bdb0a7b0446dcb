import { statSync } from 'node:fs';
import { userInfo } from 'node:os';
import { StoreSetupError } from '../../store/errors.js';
import { APPLIED_NAMES_SQL } from '../../store/migrations.js';
import type { StoreLocation } from '../../store/open-store.js';

type Applied = { name: string }[];

const CONNECT_MS = 10_000;
const NO_SUCH_TABLE = '42P01';

/** Reads a database's history without creating or changing anything. Empty where Usher has never run. */
export function appliedMigrations(location: StoreLocation): Promise<Applied> {
  return location.engine === 'sqlite' ? fromSqlite(location.file) : fromPostgresql(location.url);
}

async function fromSqlite(file: string): Promise<Applied> {
  const { default: Database } = await import('better-sqlite3');

  try {
    if (!statSync(file, { throwIfNoEntry: false })) return [];

    const database = new Database(file, { readonly: true });
    try {
      const hasHistory = database
        .prepare("SELECT 1 FROM sqlite_master WHERE name = '_prisma_migrations'")
        .get();
      return hasHistory ? database.prepare<[], Applied[number]>(APPLIED_NAMES_SQL).all() : [];
    } finally {
      database.close();
    }
  } catch (error) {
    throw new StoreSetupError(
      `Cannot read ${file} (${(error as Error).message}): check DATA_DIR and that the file is Usher’s, or restore a backup.`,
    );
  }
}

async function fromPostgresql(url: string): Promise<Applied> {
  const { default: pg } = await import('pg');
  if (!new URL(url).username) pg.defaults.user ??= userInfo().username;

  const schema = new URL(url).searchParams.get('schema');
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_MS,
    options: schema ? `-c search_path=${pg.escapeIdentifier(schema)}` : undefined,
  });

  try {
    await client.connect();
    return (await client.query<Applied[number]>(APPLIED_NAMES_SQL)).rows;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === NO_SUCH_TABLE) return [];

    throw new StoreSetupError(
      `Cannot read from PostgreSQL (${message || code}): check DATABASE_URL, and that the server is running.`,
    );
  } finally {
    await client.end();
  }
}
