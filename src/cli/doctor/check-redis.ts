import type { Finding } from '../../chat/finding.js';
import type { Config } from '../../config.js';

export async function checkRedis({ redis }: Config): Promise<Finding[]> {
  if (!redis) return [];

  const { RedisLink } = await import('../../redis/redis-link.js');
  const link = new RedisLink(redis.url, redis.prefix);
  await link.open();

  const { state, detail } = link.health;
  await link.close();
  return [{ verdict: state === 'up' ? 'ok' : 'failure', subject: 'Redis', detail }];
}
