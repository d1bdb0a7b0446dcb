import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { audit, readiness } from './rig/audit.js';
import { diceFor } from './rig/dice.js';
import { Load } from './rig/load.js';
import { setScene } from './rig/scene.js';

/** Past the ten seconds that Usher waits for Slack, and the fifteen for Discord. */
const TOO_SLOW_MS = 16_000;

const SLACK_WRITES = ['chat.postMessage', 'conversations.invite', 'conversations.kick'];
const DISCORD_WRITES = [
  'POST /channels/{channel_id}/messages',
  'PUT /guilds/{guild_id}/members/{user_id}/roles/{role_id}',
  'DELETE /guilds/{guild_id}/members/{user_id}/roles/{role_id}',
];

test('every grant and DM arrives though the platforms answer 429, fail, go down and are slow', async () => {
  const scene = await setScene();
  const [slack, discord] = [scene.slack.standIn, scene.discord.standIn];
  const load = new Load(scene);
  const dice = diceFor('platforms');

  for (const method of SLACK_WRITES) slack.fail(method, { status: 429, times: dice.between(1, 3) });
  for (const route of DISCORD_WRITES) {
    discord.rest.failNext(route, { status: 429 });
    discord.rest.failNext(route, { status: 502, isAfterEffect: true });
  }
  await load.progress();

  for (const platform of [slack, discord]) {
    platform.goDown();
    await pause(dice.between(1500, 3000));
    expect(await readiness(scene)).toBe(200);
    platform.comeBack();
  }
  await load.progress();

  for (const delayMs of [500, TOO_SLOW_MS]) {
    slack.delayMs = discord.rest.delayMs = delayMs;
    await pause(dice.between(1000, 2000));
  }
  slack.delayMs = discord.rest.delayMs = 0;

  await audit('Platforms in trouble', scene, load);
});
