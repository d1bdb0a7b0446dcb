import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { shippedMigrations } from '../../src/store/migrations.js';
import type { Reader } from '../../src/store/store.js';
import { readEvents } from '../support/event-reader.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { bearer, newCluster, type Served, SOON } from './cluster.js';

const slack = await startSlackDriver('http');
const cluster = newCluster({ ...slack.env, RATE_LIMIT_TOKEN_LOOKUP_MAX: '4' });
let one: Served;
let other: Served;
let read: Reader;
let root: { token: string };

beforeAll(async () => {
  [one, other] = await Promise.all([cluster.serve(), cluster.serve()]);

  await slack.attach(one.url);
  read = (await cluster.core()).store.read;
  root = await cluster.addUser('admin');
});

afterAll(async () => {
  await cluster.remove();
  await slack.close();
});

const makeTeam = async (name: string) => (await one.call(root, 'POST /teams', { name })).body;

test('starting together, they migrate once', async () => {
  const client = new pg.Client(cluster.database.databaseUrl);
  const schema = new URL(cluster.database.databaseUrl).searchParams.get('schema');
  await client.connect();
  const { rowCount } = await client.query(`SELECT 1 FROM ${schema}._prisma_migrations`);
  await client.end();

  expect(rowCount).toBe(shippedMigrations('postgresql').length);
  for (const usher of [one, other])
    expect((await usher.call(root, 'GET /system/health')).body).toMatchObject({
      status: 'ok',
      components: expect.arrayContaining([expect.objectContaining({ name: 'redis', state: 'up' })]),
    });
});

test('a scheduled task runs once', async () => {
  const runs = () => read.job.findMany({ where: { kind: 'prune' }, orderBy: { id: 'asc' } });
  const waiting = await runs();
  expect(waiting).toMatchObject([{ status: 'pending' }]);

  const { store } = await cluster.core();
  await store.write((tx) => tx.rows.update('Job', { id: waiting[0].id }, { runAt: new Date() }));

  await expect.poll(runs, SOON).toMatchObject([
    { status: 'done', attempts: 1 },
    { status: 'pending', attempts: 0 },
  ]);
});

test('a delivery that reaches both acts once', async () => {
  const delivery = slack.standIn.command(slack.scene(slack.owner), '/invite', 'uses:3');

  // Each `deliver` reads the address before it first waits.
  const acks = [one, other].map(({ url }) => {
    void slack.attach(url);
    return slack.standIn.deliver(delivery);
  });
  await Promise.all(acks);
  await delivery.response.reply();

  for (const { url } of [one, other]) {
    await slack.attach(url);
    await slack.standIn.deliver(delivery);
    await slack.run(slack.owner, 'members');
  }
  expect(await read.invite.count({ where: { maxUses: 3 } })).toBe(1);
});

test('a cap holds across both', async () => {
  const team = await makeTeam('Capped');
  const { body: link } = await one.call(root, `POST /teams/${team.id}/invites`, { max_uses: 10 });
  const people = await Promise.all(Array.from({ length: 40 }, () => cluster.addUser()));

  const answers = await Promise.all(
    people.map((person, place) => [one, other][place % 2].call(person, `POST /invites/${link.token}/accept`)),
  );

  expect(answers.map(({ status }) => status).sort()).toEqual([
    ...Array(10).fill(200),
    ...Array(30).fill(410),
  ]);
  expect(await read.member.count({ where: { teamId: team.id } })).toBe(11);
});

test('what happens on one, or on the command line, is streamed by the other, once', async () => {
  const team = await makeTeam('Watched');
  const events = readEvents(await fetch(`${other.url}/events?team=${team.id}`, { headers: bearer(root) }));

  await one.call(root, `POST /teams/${team.id}/invites`, {});
  await events.until(({ action }) => action === 'invite.created');

  await other.call(root, `PATCH /teams/${team.id}`, { description: 'Closely' });
  expect(await cluster.run(['invite', 'create', team.slug]).exited).toMatchObject({ code: 0 });

  const later = await events.until(({ action }) => action === 'invite.created');
  expect(later.map(({ action }) => action)).toEqual(['team.updated', 'invite.created']);
  await events.close();
});

test('a limit spent on one holds on the other, but not on another Usher with the same Redis', async () => {
  const guess = async (usher) => (await usher.call(null, `GET /invites/${'a'.repeat(32)}`)).status;

  for (let guesses = 0; guesses < 4; guesses++) expect(await guess(one)).toBe(404);
  expect(await guess(other)).toBe(429);

  const neighbour = newCluster({ RATE_LIMIT_TOKEN_LOOKUP_MAX: '4' });
  try {
    expect(await guess(await neighbour.serve('http'))).toBe(404);
  } finally {
    await neighbour.remove();
  }
});

test('both stop cleanly, with nothing to warn of', async () => {
  for (const { code, stdout } of await Promise.all([one.stop(), other.stop()])) {
    expect(code).toBe(0);
    expect(stdout).not.toMatch(/"level":(40|50|"warn"|"error")/);
  }
});
