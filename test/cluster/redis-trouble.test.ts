import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { apiOf } from '../support/api.js';
import { REDIS_URL, removeKeys } from '../support/database.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { startUsher } from '../support/usher.js';
import { newCluster, SOON } from './cluster.js';

/** A way to the real Redis that a test can cut or stall. */
async function startLine() {
  const target = new URL(REDIS_URL);
  const sockets = new Set<Socket>();
  let state: 'up' | 'cut' | 'hung' = 'up';

  const server = createServer((near) => {
    if (state === 'cut') return void near.destroy();

    const far = connect(Number(target.port || 6379), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('data', (data) => to.write(data)).on('error', () => {});
      from.on('close', () => sockets.delete(from) && to.destroy());
      if (state === 'hung') from.pause();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  function become(next: typeof state) {
    state = next;
    for (const socket of sockets) socket[({ up: 'resume', cut: 'destroy', hung: 'pause' } as const)[next]]();
  }
  onTestFinished(() => {
    become('cut');
    server.close();
  });

  const url = Object.assign(new URL(REDIS_URL), { host: `127.0.0.1:${server.address().port}` });
  return { url: url.href, become };
}

test.each([
  ['cut', 'up'],
  ['hung', 'up'],
  ['cut', 'cut'],
] as const)(
  'while Redis is %s (%s at the start), work goes on, and BullMQ takes over when it is back, empty',
  async (fault, atStart) => {
    const line = await startLine();
    line.become(atStart);

    const slack = await startSlackDriver('http');
    const usher = await startUsher({ driver: slack, redisUrl: line.url, env: { RATE_LIMIT_RESET_MAX: '1' } });
    const redis = new Redis(REDIS_URL);
    onTestFinished(async () => {
      redis.disconnect();
      await usher.stop();
      await slack.close();
    });

    const api = await apiOf(usher);
    const root = await api.addUser('Root', 'admin');
    const health = async () =>
      (await api.ok(root, 'GET /system/health')).components.find(({ name }) => name === 'redis').state;

    // The clock stands still and nothing drains, so a job that is relayed runs only if BullMQ runs it.
    async function invite(name: string) {
      const user = await slack.addUser(name);
      await slack.run(slack.owner, 'invite', { people: [user] });
      await expect.poll(() => slack.directMessages(user), SOON).toHaveLength(1);
    }

    await invite('Ada');
    expect(await usher.core.limits.count('RESET', 'somewhere')).toBeNull();

    line.become(fault);
    expect(await usher.core.limits.count('RESET', 'somewhere')).toBeGreaterThan(0);
    await invite('Bo');
    expect(await health()).toBe('down');

    await removeKeys(usher.database.redis);
    line.become('up');
    await expect.poll(health, SOON).toBe('up');
    await invite('Cy');

    const { id } = await usher.core.store.read.job.findFirst({
      where: { kind: 'deliver-invite' },
      orderBy: { id: 'desc' },
    });
    const history = async () =>
      (await redis.xrange(`${usher.database.redis.prefix}:chat:events`, '-', '+')).map(([, fields]) =>
        fields.join(' '),
      );
    await expect.poll(history, SOON).toContainEqual(expect.stringContaining(`event completed jobId ${id}`));

    expect(
      usher.logs.filter((entry) => entry.includes('Redis')).map((entry) => JSON.parse(entry).msg),
    ).toEqual([expect.stringContaining('Redis cannot be used'), 'Redis is back']);
  },
);

test.each(['hung', 'cut'] as const)(
  'the command line works and exits while Redis is %s, and the doctor says so',
  async (fault) => {
    const line = await startLine();
    const cluster = newCluster({ REDIS_URL: line.url, PUBLIC_URL: '' });
    onTestFinished(cluster.remove);
    line.become(fault);

    const [list, doctor] = await Promise.all(
      [['team', 'list'], ['doctor']].map((args) => cluster.run(args).exited),
    );

    expect(list).toMatchObject({ code: 0, stderr: '' });
    expect(doctor).toMatchObject({ code: 1, stdout: expect.stringContaining('Redis cannot be used') });
  },
);
