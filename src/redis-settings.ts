import { createHmac } from 'node:crypto';

export interface RedisSettings {
  url: string;
  /** Begins every key and channel, so that several Ushers can share one Redis. */
  prefix: string;
}

/** The database's host and user do not count, since the processes of one Usher may reach it in different ways. */
export function redisSettings({
  REDIS_URL: url,
  DATABASE_URL: databaseUrl,
  USHER_SECRET: secret,
}: Partial<Record<'REDIS_URL' | 'DATABASE_URL' | 'USHER_SECRET', string>>): RedisSettings | undefined {
  if (!url || !databaseUrl || !secret) return undefined;

  const { pathname, searchParams } = new URL(databaseUrl);
  const database = `redis ${pathname} ${searchParams.get('schema') ?? 'public'}`;

  return { url, prefix: `usher:${createHmac('sha256', secret).update(database).digest('hex').slice(0, 12)}` };
}
