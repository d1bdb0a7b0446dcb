import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import type { Platform } from '../../src/chat/platform.js';
import { DONE, startAdapter } from './start-adapter.js';

/** Longer than either discord.js or the adapter waits before its first new attempt. */
const PAST_A_RETRY_MS = 700;

const becomes = (platform: Platform, state: string) =>
  vi.waitFor(() => expect(platform.health().state).toBe(state), { timeout: 15_000, interval: 10 });

test('a wrong token gets one sentence with the cure, and no second attempt', async () => {
  const { platform, standIn, logged } = await startAdapter({}, (driver) => {
    driver.env.DISCORD_TOKEN = 'wrong-secret';
  });
  await sleep(PAST_A_RETRY_MS);

  expect(platform.health()).toEqual({
    state: 'misconfigured',
    detail: expect.stringContaining('DISCORD_TOKEN'),
  });
  expect(logged).toEqual([{ level: 50, msg: platform.health().detail }]);
  expect(standIn.rest.calls).toEqual(['GET /applications/@me', 'GET /gateway/bot']);
});

test('a disallowed intent gets one sentence with the cure', async () => {
  const { platform, logged } = await startAdapter({}, ({ standIn }) => {
    standIn.gateway.disallowedIntents = ~0;
  });

  expect(platform.health()).toEqual({ state: 'misconfigured', detail: expect.stringContaining('Intents') });
  expect(logged).toEqual([{ level: 50, msg: platform.health().detail }]);
});

test.each([
  { told: 'its flags', identifies: 1 },
  { told: 'a refused login', identifies: 2 },
])('Usher runs without the members intent, told by $told, and says what is lost', async ({ identifies }) => {
  const { driver, standIn, dana, platform, logged } = await startAdapter({}, ({ standIn }) => {
    standIn.world.hasMembersIntent = false;
    if (identifies === 2) standIn.rest.failNext('GET /applications/@me', { status: 500 });
  });

  expect(platform.health()).toEqual({
    state: 'up',
    detail: expect.stringMatching(/scheduled pass: turn it on/),
  });
  expect(logged.filter(({ level }) => level >= 40)).toEqual([{ level: 40, msg: platform.health().detail }]);
  expect(standIn.gateway.counts.identifies).toBe(identifies);
  expect((await driver.run(dana, 'members')).text).toBe('Done.');
});

test('a token that is reset while Usher runs is reported', async () => {
  const { platform, standIn } = await startAdapter();

  standIn.gateway.dropSocket(4004);

  await becomes(platform, 'misconfigured');
});

test.each(['everything', 'the gateway', 'registration'])(
  'Usher connects by itself after %s was down at start',
  async (part) => {
    const { driver, standIn, dana, platform } = await startAdapter({}, ({ standIn }) => {
      if (part === 'everything') standIn.goDown();
      else if (part === 'the gateway') standIn.gateway.isDown = true;
      else standIn.rest.failNext('PUT /applications/{application_id}/commands', { status: 500 });
    });
    expect(platform.health().state).toBe('down');

    standIn.comeBack();
    await becomes(platform, 'up');

    expect((await driver.run(dana, 'members')).text).toBe('Done.');
  },
);

test('a command sent while the socket is away is replayed on resume', async () => {
  const { driver, standIn, dana, platform } = await startAdapter();

  standIn.gateway.dropSocket();

  expect((await driver.run(dana, 'members')).text).toBe('Done.');
  expect(standIn.gateway.counts).toMatchObject({ identifies: 1, resumes: 1 });
  await becomes(platform, 'up');
});

test('an outage is logged once and mends by itself', async () => {
  const { driver, standIn, dana, platform, logged } = await startAdapter();

  standIn.goDown();
  await becomes(platform, 'down');
  standIn.comeBack();
  await becomes(platform, 'up');

  expect((await driver.run(dana, 'members')).text).toBe('Done.');
  expect(logged.filter(({ level }) => level >= 40)).toHaveLength(1);
  expect(standIn.gateway.counts.identifies).toBe(2);
});

test('stopping in the middle of a reconnection ends it for good', async () => {
  const { standIn, platform } = await startAdapter();
  standIn.gateway.dropSocket();
  await becomes(platform, 'connecting');

  await platform.stop();
  const { dials } = standIn.gateway.counts;
  await sleep(PAST_A_RETRY_MS);

  expect(standIn.gateway.counts.dials).toBe(dials);
});

test('stopping waits for the command under way to be answered', async () => {
  let stopped: Promise<void> | undefined;
  const { driver, standIn, dana, platform } = await startAdapter({
    async run() {
      stopped = platform.stop();
      await vi.waitFor(() => expect(standIn.gateway.isConnected).toBe(false), 10_000);
      return { card: DONE, replaces: false };
    },
  });

  const exchange = driver.send(dana, 'invite');
  await vi.waitFor(() => expect(stopped).toBeDefined(), { timeout: 10_000, interval: 5 });
  await stopped;

  expect(exchange.replies).toHaveLength(1);
});
