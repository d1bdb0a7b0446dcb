import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

const run = promisify(execFile);

/** Debian keeps the server's programs off the PATH. */
const DEBIAN_VERSIONS = '/usr/lib/postgresql';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');

  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function postgresqlProgram(name: string) {
  const newest = existsSync(DEBIAN_VERSIONS) && readdirSync(DEBIAN_VERSIONS).sort().at(-1);
  return newest ? join(DEBIAN_VERSIONS, newest, 'bin', name) : name;
}

/** PostgreSQL will not run as root. */
function unprivileged() {
  const idOfNobody = (flag: string) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid?.() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : undefined;
}

/** A PostgreSQL that only this test uses, in a scratch folder. */
export async function startPostgresql() {
  const folder = mkdtempSync(join(tmpdir(), 'usher-postgresql-'));
  const user = unprivileged();
  if (user) chownSync(folder, user.uid, user.gid);

  const port = await freePort();
  const call = (program: string, ...args: string[]) =>
    run(postgresqlProgram(program), ['-D', join(folder, 'data'), ...args], {
      ...user,
      cwd: folder,
      env: { PATH: process.env.PATH },
    });
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=16MB`;

  const server = {
    url: `postgresql://usher@127.0.0.1:${port}/postgres`,
    start: () => call('pg_ctl', 'start', '--wait', '-l', join(folder, 'log'), '-o', settings),
    /** `immediate` is a crash: the next start replays the log. */
    stop: (mode: 'fast' | 'immediate') => call('pg_ctl', 'stop', '--wait', '-m', mode),
  };
  onTestFinished(async () => {
    if (existsSync(join(folder, 'data/postmaster.pid'))) await server.stop('immediate');
    rmSync(folder, { recursive: true });
  });

  await call('initdb', '-U', 'usher', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
  await server.start();
  return server;
}

/** A Redis that only this test uses. It saves nothing, so it starts empty each time. */
export async function startRedis() {
  const port = String(await freePort());
  const command = (name: string) => run('redis-cli', ['-h', '127.0.0.1', '-p', port, name]);
  let stop = async () => {};

  async function start() {
    const child = spawn('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', ''], {
      cwd: tmpdir(),
    });
    const closed = once(child, 'close');
    stop = async () => {
      child.kill('SIGKILL');
      await closed;
    };

    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve(null));
      closed.then(() => reject(new Error('redis-server did not start')), reject);
    });
  }

  onTestFinished(() => stop());
  await start();

  return {
    url: `redis://127.0.0.1:${port}`,
    start,
    stop: () => stop(),
    wipe: () => command('flushall'),
    countKeys: async () => Number((await command('dbsize')).stdout),
  };
}
