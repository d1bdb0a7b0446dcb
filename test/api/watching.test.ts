import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { addDirectly } from '../../src/core/members/add-directly.js';
import { HOUR } from '../../src/core/time.js';
import { eventStreamOn } from '../../src/http/event-stream.js';
import { createLogger } from '../../src/logger.js';
import { jobsCheck } from '../../src/watch/component-checks.js';
import { startApi } from '../support/api.js';
import { openCast } from '../support/cast.js';
import { readEvents } from '../support/event-reader.js';
import { failedJob } from '../support/failed-job.js';

const METRICS_TOKEN = 'a-token-for-prometheus';

let api: Awaited<ReturnType<typeof startApi>>;
let root: { id: string; token: string };
beforeAll(async () => {
  api = await startApi({ METRICS_TOKEN });
  root = await api.addUser('Root', 'admin');
});
afterAll(() => api.usher.stop());

const get = (path: string, token?: string) =>
  fetch(api.usher.url + path, { headers: token ? { authorization: `Bearer ${token}` } : {} });

async function watch({ token }, query = '') {
  const events = readEvents(await get(`/events${query}`, token));
  expect(await events.next()).toEqual({ event: 'ready' });
  return events;
}

async function makeTeam() {
  const [owner, member] = [await api.addUser('Dana'), await api.addUser('Ada')];
  const { id } = await api.ok(owner, 'POST /teams', { name: 'Design' });
  await addDirectly(api.usher.core, OPERATOR, id, member.id);
  return { id, owner, member };
}

test('a maintenance task runs when asked, with progress and a result, and its admin sees it live', async () => {
  const { ok, call, usher } = api;
  const team = await makeTeam();
  await usher.core.store.write((tx) => tx.team.update({ where: { id: team.id }, data: { memberCount: 9 } }));
  const events = await watch(root);

  const { id } = await ok(root, 'POST /tasks/enqueue', { name: ' Check_Counts' });
  const seen = await events.until((event) => event.id === id && event.status === 'done');

  expect(seen.every(({ event }) => event === 'job')).toBe(true);
  expect(seen.filter((event) => event.id === id).map(({ status }) => status)).toEqual([
    'pending',
    'running',
    'running',
    'done',
  ]);
  expect(await ok(root, `GET /tasks/result/${id}`)).toMatchObject({
    progress: { done: 1, total: 1 },
    result: { teams: 1, mended: 1 },
  });
  expect((await ok(team.owner, `GET /teams/${team.id}`)).member_count).toBe(2);
  await events.close();

  const before = await usher.core.store.read.job.count();
  const unknown = await call(root, 'POST /tasks/enqueue', { name: 'deliver-invite' });
  expect([unknown.outcome, await usher.core.store.read.job.count()]).toEqual([
    '422 invalid_input name',
    before,
  ]);
  expect(unknown.body.detail).toContain('prune');
});

test('only a failed task is retried, and not one whose token is gone', async () => {
  const { ok, call, usher } = api;
  const { id } = await failedJob(usher.core, 'prune');
  const mail = await failedJob(usher.core, 'mail-invite');

  const { items } = await ok(root, 'GET /tasks?status=failed&name=prune');
  expect(items).toMatchObject([{ id, error: 'It broke' }]);

  await ok(root, `POST /tasks/${id}/retry`);
  await usher.settle();
  expect(await ok(root, `GET /tasks/status/${id}`)).toMatchObject({
    status: 'done',
    attempts: 2,
    error: null,
  });

  expect((await call(root, `POST /tasks/${id}/retry`)).body.detail).toContain('Only a failed task');
  expect((await call(root, `POST /tasks/${mail.id}/retry`)).body.detail).toContain('resend the invite');
});

test('events show each viewer what their role may see, and end with their rights', async () => {
  const { ok } = api;
  const [team, other] = [await makeTeam(), await makeTeam()];
  const path = `/teams/${team.id}`;
  const [owner, member] = [await watch(team.owner), await watch(team.member, `?team=${team.id}`)];

  await ok(other.owner, `POST /teams/${other.id}/invites`, {});
  const invite = await ok(team.owner, `POST ${path}/invites`, {});
  await ok(team.owner, `PATCH ${path}`, { description: 'Ours' });

  expect(await owner.until(({ action }) => action === 'team.updated')).toMatchObject([
    {
      event: 'team',
      team_id: team.id,
      action: 'invite.created',
      invite_id: invite.id,
      actor_id: team.owner.id,
    },
    { action: 'team.updated' },
  ]);
  expect(await member.next()).toEqual({ event: 'team', team_id: team.id, action: 'team.changed' });

  await ok(team.owner, `DELETE ${path}/members/${team.member.id}`);
  expect(await member.until()).toMatchObject([{ event: 'end', code: 'not_found' }]);
  await owner.until(({ action }) => action === 'member.removed');

  const key = { token: (await ok(team.owner, 'POST /auth/api-keys', { name: 'Key' })).key };
  await ok(team.owner, 'POST /auth/logout');
  await ok(key, `POST ${path}/invites`, {});
  expect(await owner.until()).toMatchObject([{ event: 'end', code: 'unauthenticated' }]);

  expect((await get('/events')).status).toBe(401);
  expect((await get(`/events?team=${team.id}`, root.token)).status).toBe(404);
});

test('a flood of events is cut short for a viewer, who is told so', async () => {
  const team = await makeTeam();
  const events = await watch(team.owner);
  const event = {
    type: 'team',
    teamId: team.id,
    action: 'member.joined',
    actorId: null,
    subjectId: null,
    inviteId: null,
  };

  for (let count = 0; count < 20_000; count++) api.usher.core.events.publish(event);

  expect(await events.until(({ event }) => event === 'skipped')).toHaveLength(501);
  await events.close();
});

test('a client that stops reading is cut off before it costs much memory', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect(server.address().port, '127.0.0.1')
    .on('error', () => {})
    .pause();
  client.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n');

  const [, response] = await once(server, 'request');
  const stream = eventStreamOn(response);
  let mostHeld = 0;
  for (let sent = 0; sent < 10_000 && !stream.closed.aborted; sent++) {
    mostHeld = Math.max(mostHeld, response.writableLength);
    stream.send('team', 'x'.repeat(20_000));
    await setImmediate();
  }

  expect([stream.closed.aborted, mostHeld <= 256 * 1024]).toEqual([true, true]);
  client.destroy();
  server.close();
});

test('strangers learn only that Usher is ready; its admins and Prometheus learn more', async () => {
  for (const path of ['/health', '/health/ready'])
    expect(await (await get(path)).json()).toEqual({ status: 'ok' });

  expect(await api.ok(root, 'GET /system/health')).toMatchObject({
    status: 'ok',
    components: expect.arrayContaining([
      expect.objectContaining({ name: 'database', state: 'up' }),
      expect.objectContaining({ name: 'mail', state: 'off' }),
      expect.objectContaining({ name: 'jobs', state: 'up' }),
    ]),
  });

  const team = await makeTeam();
  const { token } = await api.ok(team.owner, `POST /teams/${team.id}/invites`, {});
  const requestId = (await get(`/invite/${token}`)).headers.get('x-request-id');
  for (const wrong of [undefined, root.token]) expect((await get('/metrics', wrong)).status).toBe(401);

  const metrics = await (await get('/metrics', METRICS_TOKEN)).text();
  expect(metrics).toContain('usher_component_up{component="database"} 1');
  expect(metrics).toContain('_count{method="GET",route="/invite/:token",status="200"} 1');
  expect(metrics + api.usher.logs.join('')).not.toContain(token);
  expect(
    api.usher.logs.map((line) => JSON.parse(line)).filter(({ reqId }) => reqId === requestId),
  ).toMatchObject([{ level: 30, route: '/invite/:token', status: 200 }]);
});

test('jobs that nobody runs show as a fault', async () => {
  const { core, clock, dana, meet, inviteOne } = await openCast();
  await inviteOne(dana, await meet('Ada'));
  expect((await jobsCheck(core).check()).state).toBe('up');

  clock.advance(HOUR);
  expect(await jobsCheck(core).check()).toMatchObject({
    state: 'degraded',
    detail: expect.stringContaining('1 job overdue'),
  });
});

test('the log hides secrets, whatever an error carries', async () => {
  const lines: string[] = [];
  const log = await createLogger('info', ['my-discord-token'], { write: (line) => lines.push(line) });
  const cause = new Error(
    `xoxb-1-abc at postgresql://usher:hunter2@db/usher for /invite/${'aB3'.repeat(14)}x`,
  );

  log.error({
    err: Object.assign(new Error('Bad my-discord-token', { cause }), { body: 'password=letmein' }),
  });

  expect(lines.join('')).not.toMatch(/my-discord-token|xoxb|hunter2|aB3|letmein/);
  expect(JSON.parse(lines[0]).err.cause.message).toBe(
    '[hidden] at postgresql://usher:[hidden]@db/usher for /invite/[hidden]',
  );
});
