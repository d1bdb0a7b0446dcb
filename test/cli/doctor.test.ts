import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import type { Finding } from '../../src/chat/finding.js';
import { examine } from '../../src/cli/doctor/examine.js';
import { printFindings } from '../../src/cli/doctor/print-findings.js';
import { migrateSqlite } from '../../src/store/migrate-sqlite.js';
import { shippedMigrations } from '../../src/store/migrations.js';
import { SECRET, scratchDatabase } from '../support/database.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import type { Driver } from '../support/driver.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { spawnUsher } from '../support/usher-process.js';

const failures = (findings: Finding[]) =>
  findings
    .filter(({ verdict }) => verdict === 'failure')
    .map(({ subject, detail }) => `${subject}: ${detail}`);

function scratch(url?: string) {
  const database = scratchDatabase(url);
  onTestFinished(database.remove);
  return database;
}

test.each([
  [
    'Slack',
    () => startSlackDriver('socket'),
    'SLACK_BOT_TOKEN',
    /^Grant #design in Acme: .*not in that channel/,
  ],
  ['Discord', () => startDiscordDriver(), 'DISCORD_TOKEN', /^Grant @design in Acme: .*role is too low/],
])(
  'beside an Usher running on %s, it finds a grant out of reach and a wrong token',
  async (name, start, token, cure) => {
    const { chat, usher, dana, roster } = await setScene<Driver>(await start());
    const design = await chat.addTarget('design');
    await roster();
    await chat.run(dana, 'team grant', { [design.kind]: design });
    await usher.settle();

    const { dataDir, databaseUrl } = usher.database;
    const env = {
      ...chat.env,
      DATA_DIR: dataDir,
      DATABASE_URL: databaseUrl,
      USHER_SECRET: SECRET,
      PUBLIC_URL: usher.url,
    };

    const healthy = printFindings(await examine(env));
    expect(healthy).toMatch(/ok +Database.*ok +Grant .design.*ok +Public address.*no failures/s);
    expect(healthy).not.toContain(chat.env[token]);

    await chat.setOutOfReach(design, true);
    expect(failures(await examine(env))).toEqual([expect.stringMatching(cure)]);
    expect(failures(await examine({ ...env, [token]: 'wrong' }))).toEqual([
      expect.stringContaining(`${name} bot token`),
    ]);

    expect(await roster()).toContain('Dana');
  },
);

test('it finds an announcement channel that the bot is shut out of, and an http address under a sign-in', async () => {
  const { chat, usher, dana, roster } = await setScene(await startSlackDriver('socket', { oauth: true }));
  const news = await chat.addTarget('news');
  await roster();
  await chat.run(dana, 'team settings', { announce: news });
  await chat.setOutOfReach(news, true);

  const { dataDir, databaseUrl } = usher.database;
  const env = {
    ...chat.env,
    DATA_DIR: dataDir,
    DATABASE_URL: databaseUrl,
    USHER_SECRET: SECRET,
    PUBLIC_URL: usher.url,
  };

  expect(failures(await examine(env))).toEqual([
    expect.stringMatching(/^Announcements of Acme: .*add the bot/),
    expect.stringMatching(/^Public address: .*only to an https address/),
  ]);
});

test('it creates no database', async () => {
  const { dataDir, databaseUrl } = scratch();
  const env = { DATA_DIR: join(dataDir, 'data'), DATABASE_URL: databaseUrl, USHER_SECRET: SECRET };

  for (const findings of [await examine(env), await examine(env)]) {
    expect(printFindings(findings)).toMatch(/warn +Settings.*usher setup.*warn +Database.*no data yet/s);
  }
  expect(readdirSync(dataDir)).toEqual([]);
});

test('it leaves an empty database unmigrated, and finds a lost secret, a newer database and a broken one', async () => {
  const { dataDir } = scratch('');
  const file = join(dataDir, 'playground.db');
  const report = async () => printFindings(await examine({ DATA_DIR: dataDir }));

  migrateSqlite(file, []);
  expect(await report()).toMatch(/warn +Database.*no data yet/);
  expect(await report()).toMatch(/warn +Database.*no data yet/);

  migrateSqlite(file, shippedMigrations('sqlite'));
  expect(await report()).toMatch(/warn +Database.*secret is gone/);

  new Database(file).exec(`UPDATE _prisma_migrations SET migration_name = '9999_future'`).close();
  expect(await report()).toMatch(/FAIL +Database.*newer Usher/);

  writeFileSync(file, 'Not a database, whatever its name says');
  expect(await report()).toMatch(/FAIL +Database.*restore a backup/);
});

test('it tells a redirect, another program and silence at the public address apart', async () => {
  const server = createServer(({ url }, response) => {
    if (url === '/moved/health') response.writeHead(301, { location: '/elsewhere' });
    response.end('<h1>Welcome</h1>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { dataDir } = scratch('');
  const check = async (path: string) =>
    failures(await examine({ DATA_DIR: dataDir, PUBLIC_URL: base + path }));

  expect(await check('/moved')).toEqual([expect.stringContaining('redirects to /elsewhere')]);
  expect(await check('/')).toEqual([expect.stringContaining('not as Usher does')]);

  await once(server.close(), 'close');
  expect(await check('')).toEqual([expect.stringMatching(/does not answer.*start Usher/)]);
});

test('usher doctor --json lists each mistake in the settings, and exits with 1', async () => {
  const doctor = spawnUsher(['doctor', '--json'], { dotEnv: 'LOG_LEVEL=loud\nPUBLIC_URL=nowhere\n' });
  onTestFinished(doctor.remove);

  const { code, stdout } = await doctor.exited;

  expect(code).toBe(1);
  expect(failures(JSON.parse(stdout))).toEqual([
    expect.stringContaining('PUBLIC_URL must'),
    expect.stringContaining('LOG_LEVEL must'),
  ]);
});
