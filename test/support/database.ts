import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** Set by CI, to run the same tests on PostgreSQL. */
export const POSTGRESQL_URL = process.env.TEST_DATABASE_URL;

export const SECRET = 'a secret of thirty-two characters or more';

/** An empty place for one test's data: a folder, and on PostgreSQL a schema of its own. */
export function scratchDatabase(url = POSTGRESQL_URL) {
  const dataDir = mkdtempSync(join(tmpdir(), 'usher-test-'));
  const schema = `test_${randomBytes(8).toString('hex')}`;

  return {
    dataDir,
    databaseUrl: url ? `${url}?schema=${schema}` : undefined,
    async remove() {
      rmSync(dataDir, { recursive: true, force: true });
      if (!url) return;

      const client = new pg.Client(url);
      await client.connect();
      await client.query(`DROP SCHEMA IF EXISTS ${schema} CASCADE`);
      await client.end();
    },
  };
}
