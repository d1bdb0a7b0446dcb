import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { readPasted } from '../../src/cli/setup/read-pasted.js';
import { runSetup } from '../../src/cli/setup/run-setup.js';
import { parseDotEnv } from '../../src/config.js';
import { scratchDatabase } from '../support/database.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { startSlackDriver } from '../support/slack/driver.js';

/** An admin's folder, with both platforms' stand-ins in reach. */
async function startAdmin(dotEnv?: string) {
  const [slack, discord] = await Promise.all([
    startSlackDriver('socket', { oauth: true }),
    startDiscordDriver(),
  ]);
  const folder = scratchDatabase('');
  onTestFinished(async () => void (await Promise.all([slack.close(), discord.close(), folder.remove()])));

  const path = join(folder.dataDir, '.env');
  if (dotEnv) writeFileSync(path, dotEnv);
  const written = () => (existsSync(path) ? readFileSync(path, 'utf8') : '');

  /** On a terminal each answer waits for its question; a pipe has them all at once. */
  async function setUp(answers: string[], { isTTY = false, env = {} } = {}) {
    const input = Object.assign(new PassThrough(), { isTTY });
    const output = new PassThrough({ encoding: 'utf8' });
    let shown = '';

    output.on('data', (text) => {
      shown += text;
      if (isTTY && text.endsWith(': ')) setImmediate(() => input.write(`${answers.shift()}\r`));
    });
    if (!isTTY) input.end(answers.map((answer) => `${answer}\n`).join(''));

    const { SLACK_API_URL } = slack.env;
    const environment = {
      ...parseDotEnv(written()),
      SLACK_API_URL,
      DISCORD_API_URL: discord.env.DISCORD_API_URL,
      ...env,
    };
    const failure = await runSetup({ input, output }, path, environment).catch((error) => error.message);
    return { shown, failure };
  }

  return { slack: slack.env, signingSecret: slack.standIn.signingSecret, discord, path, written, setUp };
}

test('an admin gets from nothing to both platforms, past wrong tokens, and a second run changes nothing', async () => {
  const mine = '# Mine\r\nexport OTHER="a\r\nb"\r\n';
  const { slack, discord, path, written, setUp } = await startAdmin(mine);
  const { DISCORD_TOKEN } = discord.env;
  const { applicationId, clientSecret } = discord.standIn.world;

  const { shown, failure } = await setUp([
    ...['teams', 'B', 'usher.example.com', 'https://usher.example.com/', ''],
    ...[
      slack.SLACK_APP_TOKEN,
      ` SLACK_BOT_TOKEN="${slack.SLACK_BOT_TOKEN}" `,
      'xapp-wrong',
      slack.SLACK_APP_TOKEN,
    ],
    ...['y', 'A0123', slack.SLACK_CLIENT_ID, slack.SLACK_BOT_TOKEN, slack.SLACK_CLIENT_SECRET],
    ...['wrong', `Bot ${DISCORD_TOKEN}`, 'y', '123', applicationId, clientSecret, '', 'no'],
  ]);

  expect(failure).toBeUndefined();
  expect(shown.match(/(?<=^FAIL {2})[^:]+/gm)).toEqual([
    ...['Public address', 'Slack bot token', 'Slack app token', 'Client ID', 'Client Secret'],
    ...['Discord bot token', 'Discord client id'],
  ]);
  expect(shown).toMatch(/new_app=1&manifest_json=.*socket_mode_enabled%22%3Atrue/);
  expect(shown).toMatch(new RegExp(`client_id=${applicationId}.*permissions=\\d+`));
  for (const redirect of ['auth/slack/callback', 'slack/oauth_redirect', 'auth/discord/callback']) {
    expect(shown).toContain(`https://usher.example.com/${redirect}`);
  }

  const first = written();
  expect(first.startsWith(mine)).toBe(true);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(parseDotEnv(first)).toEqual({
    ...slack,
    SLACK_API_URL: undefined,
    OTHER: 'a\nb',
    PUBLIC_URL: 'https://usher.example.com/',
    DISCORD_TOKEN,
    DISCORD_CLIENT_ID: applicationId,
    DISCORD_CLIENT_SECRET: clientSecret,
  });

  const again = await setUp([...Array(10).fill(''), 'no']);
  expect(again).toEqual({ shown: expect.stringContaining('is unchanged'), failure: undefined });
  expect(written()).toBe(first);
});

test('a terminal never shows a token, and Ctrl-C keeps what was checked', async () => {
  const { slack, written, setUp } = await startAdmin();

  const { shown, failure } = await setUp(['slack', '', slack.SLACK_BOT_TOKEN, 'xapp-half\x03'], {
    isTTY: true,
  });

  expect(shown).toMatch(/Which platform.*slack\r\n/);
  expect(shown).not.toMatch(new RegExp(`${slack.SLACK_BOT_TOKEN}|xapp-half`));
  expect(failure).toMatch(/Stopped.*Saved in .*SLACK_BOT_TOKEN.*again/);
  expect(written()).toBe(`SLACK_BOT_TOKEN=${slack.SLACK_BOT_TOKEN}\n`);
});

test('input that ends while a dead token is being replaced leaves the file as it was', async () => {
  const { written, setUp } = await startAdmin('DISCORD_TOKEN=dead\n');

  const { shown, failure } = await setUp(['', '', 'yes']);

  expect(shown).toMatch(/FAIL {2}Discord bot token.*Reset Token/s);
  expect(failure).toContain('is unchanged');
  expect(written()).toBe('DISCORD_TOKEN=dead\n');
});

test('moving Slack to HTTP clears the app token, and a value that the environment hides is pointed out', async () => {
  const { slack, signingSecret, written, setUp } = await startAdmin('SLACK_APP_TOKEN=xapp-old\n');
  const env = { PUBLIC_URL: 'https://old.example.com' };

  const { shown } = await setUp(
    ['slack', 'no', 'https://new.example.com', 'no', slack.SLACK_BOT_TOKEN, signingSecret, 'no'],
    { env },
  );

  expect(shown).toMatch(/warn {2}PUBLIC_URL: It is also set in the environment/);
  expect(shown).toContain(encodeURIComponent('https://new.example.com/slack/events'));
  expect(parseDotEnv(written())).toMatchObject({ SLACK_APP_TOKEN: '', SLACK_SIGNING_SECRET: signingSecret });
});

test.each([
  '“xoxb-1=”',
  "export SLACK_BOT_TOKEN = 'xoxb-1=';",
  '"SLACK_BOT_TOKEN=xoxb-1="',
  '\u200bxoxb-1=\u00a0',
])('the value is found in %j', (pasted) => {
  expect(readPasted(pasted)).toBe('xoxb-1=');
});
