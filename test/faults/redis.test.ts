import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { audit, readiness } from './rig/audit.js';
import { diceFor } from './rig/dice.js';
import { Load } from './rig/load.js';
import { startPostgresql, startRedis } from './rig/own-servers.js';
import { setScene } from './rig/scene.js';

test('nothing is lost when Redis is wiped, or stopped and started empty', async () => {
  const [postgresql, redis] = [await startPostgresql(), await startRedis()];
  const scene = await setScene({
    databaseUrl: postgresql.url,
    env: { REDIS_URL: redis.url, RATE_LIMITS: 'on' },
  });
  const load = new Load(scene);
  const dice = diceFor('Redis');

  await load.progress();
  expect(await redis.countKeys()).toBeGreaterThan(0);

  for (let wipes = 0; wipes < 5; wipes++) {
    await redis.wipe();
    await pause(dice.between(100, 800));
  }

  await redis.stop();
  await load.progress();
  expect(await readiness(scene)).toBe(200);

  await redis.start();
  await expect.poll(redis.countKeys, { timeout: 60_000, interval: 500 }).toBeGreaterThan(0);

  await audit('Redis wiped and stopped', scene, load);
  expect(load.ledger.answers.unavailable).toBe(0);
});
