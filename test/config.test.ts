import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { readConfig, SETTING_NAMES } from '../src/config.js';
import { RATE_LIMITS } from '../src/core/rate-limits.js';
import { requireSplittable } from '../src/parts.js';
import { SetupError } from '../src/setup-error.js';
import { SECRET } from './support/database.js';

const readText = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

const REAL_SETTINGS = [
  { PUBLIC_URL: 'https://usher.example.com' },
  { DATABASE_URL: 'postgresql://db.example.com/usher', USHER_SECRET: SECRET },
  { SLACK_BOT_TOKEN: 'xoxb-1', SLACK_APP_TOKEN: 'xapp-1' },
  { DISCORD_TOKEN: 'token' },
];

test('all mistakes are listed at once, a line each, and no value is repeated', () => {
  const read = () =>
    readConfig({
      PORT: 'eighty',
      PUBLIC_URL: 'usher.example.com',
      DATABASE_URL: 'mysql://dana:hunter2@db/usher',
      RATE_LIMIT_INVITE_WINDOW: 'soon',
      SLACK_BOT_TOKEN: 'xoxb-hunter2',
    });
  const lines = [
    'PORT',
    'PUBLIC_URL',
    'DATABASE_URL',
    'RATE_LIMIT_INVITE_WINDOW',
    'USHER_SECRET',
    'SLACK_BOT_TOKEN',
  ];

  expect(read).toThrow(SetupError);
  expect(read).toThrow(new RegExp(`^${lines.map((name) => `${name} .+\\.`).join('\n')}$`));
  expect(read).not.toThrow(/hunter2/);
});

test.each(['', '  '])('a setting of %j is unset', (empty) => {
  expect(readConfig(Object.fromEntries(SETTING_NAMES.map((name) => [name, empty])))).toEqual(readConfig({}));
});

test('with nothing real configured, Usher is the playground and stays on loopback', () => {
  expect(readConfig({ HOST: '0.0.0.0' })).toMatchObject({
    playground: 'local',
    host: '127.0.0.1',
    port: 3000,
  });
});

test.each(REAL_SETTINGS)('%j turns the playground off', (settings) => {
  expect(readConfig({ ...settings, HOST: '0.0.0.0' })).toMatchObject({ playground: 'off', host: '0.0.0.0' });
});

test('--playground keeps real data and platforms out', () => {
  const config = readConfig(Object.assign({}, ...REAL_SETTINGS), { playground: true });

  expect(config.playground).toBe('shared');
  expect([config.databaseUrl, config.slack, config.discord]).toEqual([undefined, undefined, undefined]);
});

test.each([
  [{ PUBLIC_URL: ' https://example.com/usher/ ' }, { publicUrl: 'https://example.com/usher' }],
  [{ LOG_LEVEL: 'DEBUG' }, { logLevel: 'debug' }],
  [{ TRUST_PROXY: 'on' }, { trustProxy: 1 }],
  [{ TRUST_PROXY: '10.0.0.0/8, ::1' }, { trustProxy: '10.0.0.0/8, ::1' }],
  [{ RATE_LIMITS: 'off' }, { rateLimits: null }],
  [{ RATE_LIMIT_INVITE_WINDOW: '15m' }, { rateLimits: { INVITE: { windowSeconds: 900 } } }],
])('%j is understood', (settings, config) => {
  expect(readConfig(settings)).toMatchObject(config);
});

test('Redis needs PostgreSQL, and each database and schema has keys of its own', () => {
  const REDIS_URL = 'redis://cache.example.com';
  const prefixOf = (place: string) =>
    readConfig({ REDIS_URL, USHER_SECRET: SECRET, DATABASE_URL: `postgresql://${place}` }).redis.prefix;

  expect(() => readConfig({ REDIS_URL })).toThrow('REDIS_URL needs DATABASE_URL');
  expect(new Set(['db/usher', 'db/staging', 'db/usher?schema=two'].map(prefixOf)).size).toBe(3);
  expect(prefixOf('dana@pooler:6432/usher?schema=public')).toBe(prefixOf('db/usher'));
});

test('--only takes parts as people type them, and refuses what cannot work', () => {
  const mail = { ...REAL_SETTINGS[1], SMTP_URL: 'smtp://mail.example.com', MAIL_FROM: 'usher@example.com' };

  expect(readConfig({}, { only: 'HTTP, jobs,' }).parts).toEqual({ http: true, chat: false, jobs: true });
  for (const only of ['', 'http,web']) expect(() => readConfig({}, { only })).toThrow('--only takes http');
  expect(() => requireSplittable(readConfig({}, { only: 'http' }))).toThrow('The playground');
  expect(() => requireSplittable(readConfig(mail, { only: 'jobs' }))).toThrow('Set PUBLIC_URL');
});

test('.env.example names every setting, and copying it changes nothing', () => {
  const example = parseEnv(readText('.env.example'));

  expect(Object.keys(example)).toEqual(expect.arrayContaining(SETTING_NAMES));
  expect(readConfig(example)).toEqual(readConfig({}));
});

test('docs/settings.md names every setting and rate limit', () => {
  const page = readText('docs/settings.md');

  expect(
    [...SETTING_NAMES, ...Object.keys(RATE_LIMITS)].filter((name) => !page.includes(`\`${name}\``)),
  ).toEqual([]);
});
