import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startDiscordDriver } from '../support/discord/driver.js';
import { assistantPartsLoaded, LISTS_MODULES } from '../support/loaded-modules.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { spawnUsher } from '../support/usher-process.js';

function serve(options: Parameters<typeof spawnUsher>[1]) {
  const usher = spawnUsher(['serve'], options);
  onTestFinished(usher.remove);
  return usher;
}

async function startDrivers() {
  const [slack, discord] = await Promise.all([startSlackDriver('socket'), startDiscordDriver()]);
  onTestFinished(() => slack.close());
  onTestFinished(() => discord.close());
  return { slack, discord };
}

const ONLY_THE_ADMIN_LINK = expect.stringMatching(/^This Usher has no admin yet\. .*\/setup\/\w+\n$/);

test('with no settings, Usher prints the one address of a playground on its own file, and loads no assistant', async () => {
  const usher = serve({ env: { DATABASE_URL: '', USHER_SECRET: '', ...LISTS_MODULES } });
  const page = `${await usher.address()}/playground`;

  expect(await (await fetch(page)).text()).toContain('Dana');
  expect(readdirSync(usher.dataDir).filter((name) => name.endsWith('.db'))).toEqual(['playground.db']);
  expect(statSync(join(usher.dataDir, 'secret')).mode & 0o777).toBe(0o600);

  const { code, stdout, stderr } = await usher.stop('SIGINT');
  expect(stdout.match(/http\S+/g)).toEqual([page]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(assistantPartsLoaded(usher.dataDir)).toEqual([]);
});

test('with a model, only its provider’s package is loaded', async () => {
  const usher = serve({
    env: { AI_MODEL: 'groq:small', AI_BASE_URL: 'http://127.0.0.1:9/v1', ...LISTS_MODULES },
  });
  await usher.address();
  await usher.stop();

  expect(assistantPartsLoaded(usher.dataDir)).toEqual([
    '@ai-sdk/gateway',
    '@ai-sdk/groq',
    '@ai-sdk/provider',
    '@ai-sdk/provider-utils',
    '@pydantic/genai-prices',
    'ai',
    'dist/assistant',
  ]);
});

test('Slack works while Discord is down, and SIGTERM sends the queued DMs before a clean exit', async () => {
  const { slack, discord } = await startDrivers();
  discord.standIn.goDown();
  const usher = serve({ env: { ...slack.env, ...discord.env } });
  await slack.attach(await usher.address());
  await usher.printed(/Discord cannot be reached/);

  const people = await Promise.all(Array.from({ length: 20 }, (_, index) => slack.addUser(`Guest ${index}`)));
  const delivered = async () => (await Promise.all(people.map(slack.directMessages))).flat().length;
  await slack.run(slack.owner, 'invite', { people });
  expect(await delivered()).toBeLessThan(20);

  expect(await usher.stop()).toMatchObject({ code: 0, stderr: ONLY_THE_ADMIN_LINK });
  expect(await delivered()).toBe(20);
});

test('each wrong token gets one sentence with the cure, and the pages still work', async () => {
  const { slack, discord } = await startDrivers();
  const wrong = { SLACK_BOT_TOKEN: 'xoxb-mistyped', DISCORD_TOKEN: 'mistyped' };
  const usher = serve({ env: { ...slack.env, ...discord.env, ...wrong } });
  const address = await usher.address();

  expect((await fetch(`${address}/health`)).status).toBe(200);
  expect(await (await fetch(address)).text()).toContain('Usher lets people into teams');

  const { code, stdout, stderr } = await usher.stop();
  for (const name of Object.keys(wrong)) {
    expect(stdout.split('\n').filter((line) => line.includes(name))).toHaveLength(1);
  }
  expect(stdout).not.toMatch(/mistyped|stack|\s{4}at /);
  expect({ code, stderr }).toEqual({ code: 0, stderr: ONLY_THE_ADMIN_LINK });
});

test('bad settings, from the environment and from .env, end the start with a line each', async () => {
  const usher = serve({ env: { PORT: 'eighty' }, dotEnv: '\ufeffLOG_LEVEL=loud\r\nPORT=3000\r\n' });

  expect(await usher.exited).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^PORT must .+\nLOG_LEVEL must .+\n$/),
  });
});
