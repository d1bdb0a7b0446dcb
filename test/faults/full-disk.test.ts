import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { audit, expectRefusals } from './rig/audit.js';
import { overHttp } from './rig/callers.js';
import { diceFor } from './rig/dice.js';
import { Load } from './rig/load.js';
import { freePort } from './rig/own-servers.js';
import { setScene } from './rig/scene.js';
import { smallDisk } from './rig/small-disk.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

test('a full disk gets refusals, and Usher carries on once there is room', async () => {
  const disk = smallDisk();
  const scene = await setScene({ dataDir: disk.folder });
  const { host, owner } = scene;
  const load = new Load(scene);
  const dice = diceFor('disk');

  await load.progress();
  disk.fill(host.pid);

  // SQLite first uses up the room that its files already have.
  for (let refusals = 0; refusals < 20; ) {
    const { verdict } = load.ledger.count(await overHttp(host, owner.token, 'POST /teams/acme/invites', {}));
    refusals = verdict === 'done' ? 0 : refusals + 1;
  }
  await pause(dice.between(2000, 4000));
  await expectRefusals(scene);
  expect((await overHttp(host, owner.token, 'GET /teams/acme/members')).verdict).toBe('done');

  disk.clear(host.pid);
  await audit(`A full disk, as ${disk.kind}`, scene, load);
});

test('a log that cannot be written stops nothing, and goes on once there is room', async () => {
  const disk = smallDisk();
  const [file, port] = [join(disk.folder, 'usher.log'), await freePort()];
  const log = openSync(file, 'a');
  const usher = spawn(process.execPath, [MAIN, 'serve'], {
    cwd: disk.folder,
    env: { PORT: String(port), PUBLIC_URL: 'http://127.0.0.1' },
    stdio: ['ignore', log, log],
  });
  const exited = once(usher, 'exit');
  closeSync(log);
  onTestFinished(async () => {
    usher.kill('SIGKILL');
    await exited;
  });

  const visit = async (path: string) => (await fetch(`http://127.0.0.1:${port}${path}`)).status;
  const logged = (text: string) =>
    vi.waitFor(() => expect(readFileSync(file, 'utf8')).toContain(text), { timeout: 60_000 });
  await logged('listening');

  disk.fill(usher.pid);
  for (let visits = 0; visits < 100; visits++) expect(await visit('/login')).toBe(200);

  disk.clear(usher.pid);
  await visit('/openapi.json');
  await logged('/openapi.json');
});
