import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { openStore, type StoreLocation } from '../../src/store/open-store.js';
import { scratchDatabase } from '../support/database.js';

/** An empty database on the engine under test, removed after the test. */
export function scratchLocation(): StoreLocation {
  const { dataDir, databaseUrl, remove } = scratchDatabase();
  onTestFinished(remove);

  return databaseUrl
    ? { engine: 'postgresql', url: databaseUrl }
    : { engine: 'sqlite', file: join(dataDir, 'usher.db') };
}

export function scratchSqliteFile() {
  const { dataDir, remove } = scratchDatabase('');
  onTestFinished(remove);

  return join(dataDir, 'usher.db');
}

export async function scratchStore(location = scratchLocation()) {
  const store = await openStore(location);
  onTestFinished(() => store.close());

  return store;
}

/** Runs `second-process.ts`. It prints a line when it has loaded, and sets to work when its input ends. */
export function startSecondProcess(location: StoreLocation, increments: number) {
  const script = fileURLToPath(new URL('second-process.ts', import.meta.url));
  const args = ['--import', 'tsx', script, JSON.stringify(location), String(increments)];
  const finished = promisify(execFile)(process.execPath, args);
  const { child } = finished;
  onTestFinished(() => void child.kill());

  const loaded = Promise.race([finished, new Promise((resolve) => child.stdout?.once('data', resolve))]);
  return { loaded, finished, go: () => child.stdin?.end() };
}
