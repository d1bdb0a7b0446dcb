import { setTimeout as pause } from 'node:timers/promises';
import { vi } from 'vitest';
import { audit } from './audit.js';
import { diceFor } from './dice.js';
import { Load } from './load.js';
import { setScene } from './scene.js';

/** FAULT_KILLS counts both engines' kills. */
export const KILLS = Math.ceil(Number(process.env.FAULT_KILLS || 6) / 2);
export const TIME_FOR_KILLS = 600_000 + KILLS * 60_000;

export async function killAtRandom(engine: string, databaseUrl?: string) {
  const scene = await setScene({ databaseUrl, signedIn: 60 + 10 * KILLS });
  const { host } = scene;
  const load = new Load(scene, true);
  const { answers } = load.ledger;
  const dice = diceFor(`kills on ${engine}`);
  let whileStarting = 0;

  for (let kills = 0; kills < KILLS; kills++) {
    // A process that has yet to acknowledge anything has nothing to lose.
    const goal = answers.done + dice.between(1, 8);
    await vi.waitUntil(() => answers.done >= goal, 60_000);
    await pause(dice.between(0, 500));
    await host.kill();

    if (dice.chance(0.1)) {
      await host.killWhileStarting(dice.between(300, 2000));
      whileStarting += 1;
    }
    await host.start();
  }

  await audit(`${KILLS} kills under load and ${whileStarting} while starting, on ${engine}`, scene, load);
}
