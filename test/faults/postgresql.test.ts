import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startRelay } from '../support/relay.js';
import { audit, expectRefusals, readiness } from './rig/audit.js';
import { diceFor } from './rig/dice.js';
import { Load } from './rig/load.js';
import { startPostgresql } from './rig/own-servers.js';
import { setScene } from './rig/scene.js';

test('Usher outlasts a PostgreSQL that restarts, crashes, loses answers to commits, or goes silent', async () => {
  const postgresql = await startPostgresql();
  const network = await startRelay(postgresql.url);
  const scene = await setScene({ databaseUrl: network.url });
  const load = new Load(scene);
  const dice = diceFor('PostgreSQL');

  const outages = [
    { begin: () => postgresql.stop('fast'), end: postgresql.start },
    { begin: () => postgresql.stop('immediate'), end: postgresql.start },
    { begin: network.freeze, end: network.thaw },
  ];
  for (const { begin, end } of outages) {
    await load.progress();
    await begin();
    await expectRefusals(scene);
    expect(await readiness(scene)).toBe(503);

    await pause(dice.between(0, 1500));
    await end();
    await expect.poll(() => readiness(scene), { timeout: 30_000 }).toBe(200);
  }

  for (let cuts = 0; cuts < 20; cuts++) {
    network.cutAfter('COMMIT');
    await pause(dice.between(50, 200));
  }

  await audit('PostgreSQL away', scene, load);
});
