import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

const GIVE_UP_MS = 120_000;
const SETTINGS = { PORT: '0', PUBLIC_URL: 'https://usher.example.com', REGISTRATION: 'open' };

/** Starts an installed `usher serve` in a folder, lets someone in through a link, and stops it. */
export async function runMainJob(folder, usher) {
  const server = spawn(usher, ['serve'], {
    cwd: folder,
    env: { PATH: process.env.PATH, ...SETTINGS },
    timeout: GIVE_UP_MS,
    killSignal: 'SIGKILL',
  });
  const closed = once(server, 'close');

  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));

  try {
    await joinByLink(await addressOf(server));
  } catch (error) {
    throw new Error(`${error.message}\n${output}`);
  } finally {
    server.kill('SIGTERM');
    await closed;
  }
  assert.equal(server.exitCode, 0, `Usher did not stop cleanly.\n${output}`);
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    server.on('close', () => reject(new Error('Usher stopped before it listened.')));

    createInterface(server.stdout).on('line', (line) => {
      const address = /listening on (http:\/\/[\d.:]+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
  });
}

async function joinByLink(address) {
  async function call(path, token, body) {
    const response = await fetch(address + path, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);

    return path.startsWith('/api/') ? response.json() : response.text();
  }

  async function register(name) {
    const account = { email: `${name}@example.com`, password: 'a long enough password', full_name: name };
    return (await call('/api/v1/auth/register', null, account)).access_token;
  }

  const dana = await register('Dana');
  const team = await call('/api/v1/teams', dana, { name: 'Design' });
  const { token } = await call(`/api/v1/teams/${team.id}/invites`, dana, {});

  const page = await call(`/invite/${token}`);
  const stylesheet = /href="([^"]+\.css[^"]*)"/.exec(page)?.[1];
  assert.match(await call(stylesheet), /color/);

  await call(`/api/v1/invites/${token}/accept`, await register('Ada'), {});
  const { items } = await call(`/api/v1/teams/${team.id}/members`, dana);
  assert.deepEqual(
    items.map(({ name }) => name),
    ['Dana', 'Ada'],
  );
}
