import { test } from 'vitest';
import { KILLS, killAtRandom, TIME_FOR_KILLS } from './rig/kill-at-random.js';
import { startPostgresql } from './rig/own-servers.js';

test(`${KILLS} SIGKILLs lose nothing on PostgreSQL`, { timeout: TIME_FOR_KILLS }, async () => {
  await killAtRandom('PostgreSQL', (await startPostgresql()).url);
});
