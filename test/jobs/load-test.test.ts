import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { adviceOn } from '../../src/core/load-tests/advice.js';
import { figuresOf } from '../../src/core/load-tests/figures.js';
import { LOCK_LASTS } from '../../src/core/load-tests/lock.js';
import { settlePlan } from '../../src/core/load-tests/plan.js';
import { BATCH } from '../../src/core/load-tests/scratch.js';
import { startLoadTest, stopLoadTest } from '../../src/core/load-tests/start-load-test.js';
import { findLoadTest, listLoadTests } from '../../src/core/load-tests/view-load-tests.js';
import { sweep } from '../../src/core/sweep.js';
import { listAllMemberships, listAllTeams } from '../../src/core/teams/list-own-teams.js';
import { findTeam } from '../../src/core/teams/slugs.js';
import { JobRunner } from '../../src/jobs/job-runner.js';
import { claimJob } from '../../src/jobs/job-table.js';
import { runJob } from '../../src/jobs/run-job.js';
import { createMetrics } from '../../src/watch/metrics.js';
import { commandLine } from '../cli/command-line.js';
import { startApi } from '../support/api.js';
import { openCast, outcomeOf } from '../support/cast.js';
import { startSmtp } from '../support/smtp.js';

const SILENT = pino({ level: 'silent' });
const TABLES = ['person', 'team', 'member', 'invite', 'inviteToken', 'auditEntry', 'job'];

const census = ({ store }) => Promise.all(TABLES.map(async (name) => [name, await store.read[name].count()]));

/** Runs a lane's next jobs by hand, as a process that then dies would have. */
async function runJobs(core, lane: string, count: number) {
  for (let done = 0; done < count; done++)
    await runJob({ core }, await claimJob(core, lane), SILENT, new AbortController().signal);
}

/** A redeem test with two people in. */
async function halfWay(core, tasks = 5) {
  const { id } = await startLoadTest(core, OPERATOR, { kind: 'redeem', tasks });
  await runJobs(core, `load_test:${id}:0`, 2);
  await runJobs(core, `load_test:${id}:1`, 1);
  return id;
}

async function runQueue(core) {
  const runner = new JobRunner({ core }, SILENT, { queues: ['load_test'] });
  runner.start();
  await runner.drain();
  await runner.stop();
}

test('each kind runs its tasks and no other job, and leaves no row behind', async () => {
  const { core, dana, meet, inviteOne } = await openCast();
  await inviteOne(dana, await meet('Ada'));
  const before = await census(core);

  for (const [kind, tasks] of Object.entries({ redeem: 52, cpu: 2, io: 3, memory: 3 })) {
    const { id } = await startLoadTest(core, OPERATOR, { kind, tasks });
    await runQueue(core);

    const ended = await findLoadTest(core, OPERATOR, id);
    expect(ended).toMatchObject({
      status: 'done',
      tasksDone: tasks,
      figures: { succeeded: tasks, failed: 0 },
    });
    expect(ended.advice[0]).toMatch(/5,000|MiB|No task ran/);
    expect(await census(core)).toEqual(before);
  }
  expect(await core.store.read.job.count({ where: { attempts: { gt: 0 } } })).toBe(0);
});

test('scratch people really join, and nobody sees them', async () => {
  const { core, read } = await openCast();
  const gauges = async () =>
    (await createMetrics(core, [WELL]).scrape()).match(/^usher_(teams|members|live_invites) .*/gm);
  const WELL = { name: 'database', check: async () => ({ state: 'up', detail: '' }) };
  const look = async () => [
    await listAllTeams(core, OPERATOR),
    await listAllMemberships(core, OPERATOR),
    await gauges(),
  ];
  const before = await look();
  const heard = new Set();
  core.events.subscribe(({ type }) => heard.add(type));

  await halfWay(core);

  const scratch = await read.team.findFirst({ where: { isScratch: true } });
  expect(scratch.memberCount).toBe(2);
  expect(await findTeam(read, scratch.id)).toBeNull();
  expect(await look()).toEqual(before);
  expect([...heard]).toEqual(['job']);
});

test('one runs at a time, until it is stopped or its lock expires; either way its data goes', async () => {
  const { core, clock } = await openCast();
  const before = await census(core);
  const start = () => outcomeOf(startLoadTest(core, OPERATOR, { kind: 'io', tasks: 1 }));

  const stopped = await halfWay(core, BATCH + 10);
  expect(await start()).toBe('already_running');
  expect(await stopLoadTest(core, OPERATOR, stopped)).toMatchObject({ status: 'stopped', tasksDone: 2 });
  expect(await census(core)).toEqual(before);

  const crashed = await halfWay(core);
  clock.advance(LOCK_LASTS - 1);
  await runJobs(core, `load_test:${crashed}:2`, 1);
  clock.advance(LOCK_LASTS - 1);
  expect(await start()).toBe('already_running');
  clock.advance(1);
  await sweep(core);
  expect(await census(core)).toEqual(before);
  expect(await findLoadTest(core, OPERATOR, crashed)).toMatchObject({ status: 'abandoned', tasksDone: 3 });

  // This one dies in its clean-up, and no sweep comes.
  const id = await halfWay(core);
  await core.store.write((tx) => tx.rows.update('LoadTest', { id }, { status: 'done' }));
  expect((await findLoadTest(core, OPERATOR, id)).status).toBe('cleaning');
  clock.advance(LOCK_LASTS);
  expect((await Promise.all([start(), start(), start()])).filter((each) => each === 'ok')).toHaveLength(1);
  await runQueue(core);
  expect(await census(core)).toEqual(before);
});

test('a task that fails is counted, and is not tried again', async () => {
  const { core } = await openCast();
  const id = await halfWay(core, 4);
  await core.store.write((tx) => tx.team.updateMany({ where: { isScratch: true }, data: { seatLimit: 3 } }));
  await runQueue(core);

  const { figures, advice } = await findLoadTest(core, OPERATOR, id);
  expect(figures).toMatchObject({ succeeded: 3, failed: 1, failureRate: 0.25 });
  expect(advice[0]).toMatch(/^1 task failed, most often with “Load test is full/);
});

test('a test of no kind, or past its size, touches nothing', async () => {
  const { core, dana } = await openCast();
  const sizes = [0, -1, 1.5, 10_001, '', '1,5', '1e3', '9'.repeat(400)].map((tasks) => ({
    kind: 'redeem',
    tasks,
  }));

  for (const wanted of [{ kind: 'disk' }, { kind: 'cpu', tasks: 2_001 }, ...sizes])
    expect(await outcomeOf(startLoadTest(core, OPERATOR, wanted))).toBe('invalid_input');
  expect(await outcomeOf(startLoadTest(core, dana, { kind: 'io' }))).toBe('forbidden');
  expect((await listLoadTests(core, OPERATOR)).items).toEqual([]);

  for (const tasks of ['5,000', ' 5 000 ', '５０００'])
    expect(settlePlan({ kind: ' IO', tasks })).toEqual({ kind: 'io', tasks: 5_000 });
});

test('advice follows from the figures', () => {
  const samples = (step: number) =>
    Array.from({ length: 200 }, (_, index) => ({
      began: 0,
      took: (index + 1) * step,
      memory: 400 * 2 ** 20,
    }));
  const [quick, slow] = [figuresOf(samples(1), 'sqlite'), figuresOf(samples(50), 'postgresql')];
  const paused = figuresOf([...samples(1), { began: 9_200, took: 1, memory: 1 }], 'sqlite');

  expect(quick).toMatchObject({ perSecond: 1_000, latency: { p50: 100, p95: 190, p99: 198, max: 200 } });
  expect(adviceOn('redeem', quick).join()).toMatch(/about 5 seconds.*190 ms or less/);
  expect(adviceOn('redeem', slow).join()).toMatch(/about 4 minutes.*9,500 ms.*PostgreSQL/);
  expect(adviceOn('memory', quick).join()).toMatch(/400 MiB. Allow it 768 MiB/);
  expect(adviceOn('io', paused)[0]).toContain('No task ran for 9 seconds');
});

test('a real invite goes out while a test runs', async () => {
  const smtp = await startSmtp();
  const { usher, ok, call, addUser } = await startApi(smtp.env);
  onTestFinished(async () => {
    await usher.stop();
    await smtp.close();
  });
  const root = await addUser('Root', 'admin');
  const team = await ok(root, 'POST /teams', { name: 'Design' });
  const busy = new Promise((resolve) =>
    usher.core.events.subscribe(
      ({ kind, status }) => kind === 'load-test-task' && status === 'done' && resolve(null),
    ),
  );

  const { id } = await ok(root, 'POST /load-tests', { kind: 'cpu', tasks: 600 });
  await busy;
  const invite = await ok(root, `POST /teams/${team.id}/invites?wait=true`, { email: 'ada@example.com' });

  expect(invite.delivery).toBe('sent');
  expect((await call(root, 'POST /load-tests', { kind: 'io' })).outcome).toBe('409 already_running');
  expect(await ok(root, `POST /load-tests/${id}/stop`)).toMatchObject({
    status: 'stopped',
    results: { failed: 0 },
  });
});

test('the command runs a test with no server, and Ctrl-C stops one', async () => {
  const { json, printed, refusal } = commandLine();

  const done = await json('load-test redeem --tasks 3');
  expect(done).toMatchObject({ status: 'done', results: { succeeded: 3 } });
  expect(await printed(`load-test results ${done.id}`)).toMatch(/3 of 3.*Throughput.*A crowd of 5,000/s);
  expect(await refusal('load-test cpu --tasks 2,001')).toContain('from 1 to 2,000 tasks');

  const pressCtrlC = (name, listener) => name === 'SIGINT' && setImmediate(listener);
  process.on('newListener', pressCtrlC);
  onTestFinished(() => void process.off('newListener', pressCtrlC));

  expect(await refusal('load-test memory --tasks 5000')).toContain('was stopped');
  expect((await json('load-test list')).items.map(({ status }) => status)).toEqual(['stopped', 'done']);
});
