import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { redisSettings } from '../../src/redis-settings.js';

/** Set by CI, to run the same tests on PostgreSQL. */
export const POSTGRESQL_URL = process.env.TEST_DATABASE_URL;
/** With both set, they run on BullMQ too. */
export const REDIS_URL = POSTGRESQL_URL && process.env.TEST_REDIS_URL;

export const SECRET = 'a secret of thirty-two characters or more';

/** An empty place for one test's data: a folder, and on PostgreSQL a schema of its own. */
export function scratchDatabase(url = POSTGRESQL_URL) {
  const dataDir = mkdtempSync(join(tmpdir(), 'usher-test-'));
  const schema = `test_${randomBytes(8).toString('hex')}`;
  const databaseUrl = url ? `${url}?schema=${schema}` : undefined;
  const redis = redisSettings({ REDIS_URL, DATABASE_URL: databaseUrl, USHER_SECRET: SECRET });

  return {
    dataDir,
    databaseUrl,
    redis,
    async remove() {
      rmSync(dataDir, { recursive: true, force: true });
      if (!url) return;

      const client = new pg.Client(url);
      await client.connect();
      await client.query(`DROP SCHEMA IF EXISTS ${schema} CASCADE`);
      await client.end();
      if (redis) await removeKeys(redis);
    },
  };
}

export async function removeKeys({ url, prefix }) {
  const client = new (await import('ioredis')).Redis(url);

  for await (const keys of client.scanStream({ match: `${prefix}:*`, count: 1000 }))
    if (keys.length > 0) await client.unlink(keys);
  await client.quit();
}
