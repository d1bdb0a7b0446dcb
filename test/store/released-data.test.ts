import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { SEALED_COLUMNS } from '../../src/backup/reseal.js';
import { noticeCard } from '../../src/chat/wording/notice-card.js';
import { findDeliverable } from '../../src/core/invites/invite-delivery.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { JOB_HANDLERS } from '../../src/jobs/handlers.js';
import { tablesOf } from '../../src/store/snapshot-tables.js';
import { encode } from '../../src/store/sqlite-runner.js';
import { publicNames } from '../support/public-names.js';
import { checksumsOf, FIXTURES, openRelease, type Release, readJson } from '../support/release.js';

const versions = readdirSync(FIXTURES).filter((name) => /^\d/.test(name));

test('the version in package.json has a fixture', () => {
  expect(versions, 'Run: npm run fixture').toContain(
    readJson(join(FIXTURES, '../..'), 'package.json').version,
  );
});

describe.each(versions)('release %s', (version) => {
  const folder = join(FIXTURES, version);
  let release: Release;

  const stored = (sql: string) => release.original.prepare(sql).raw().all();
  const modelOf = (table: string) => release.core.store.read[table[0].toLowerCase() + table.slice(1)];

  beforeAll(async () => {
    release = await openRelease(folder);
    return release.close;
  });

  test('its migrations are shipped unchanged', () => {
    const cure = `Put the change in a new migration. Only if ${version} is not released: npm run fixture -- --force`;
    const sqlite = Object.fromEntries(stored('SELECT migration_name, checksum FROM _prisma_migrations'));

    for (const [engine, released] of Object.entries({
      sqlite,
      postgresql: release.held.postgresqlMigrations,
    }))
      expect(Object.entries(checksumsOf(engine)).slice(0, Object.keys(released).length || 1), cure).toEqual(
        Object.entries(released),
      );
  });

  // Before the tests that write.
  test('every row and column reads back as it was stored', async () => {
    const inOrder = (rows: unknown[][]) => rows.map((row) => JSON.stringify(row)).sort();

    for (const table of tablesOf(release.original)) {
      const columns = stored(`SELECT name FROM pragma_table_info('${table}')`).flat();
      const rows = await modelOf(table).findMany();

      expect(rows.length, table).toBeGreaterThan(0);
      expect(inOrder(rows.map((row) => columns.map((column) => encode(row[column])))), table).toEqual(
        inOrder(stored(`SELECT * FROM "${table}"`)),
      );
    }
  });

  test('what it sealed opens, and each job that it left has a handler', async () => {
    const { core } = release;

    for (const [table, column] of SEALED_COLUMNS)
      for (const row of await modelOf(table).findMany())
        if (row[column]) expect(core.sealer.unseal(row[column]), `${table}.${column}`).toBeTruthy();

    expect(Object.keys(JOB_HANDLERS)).toEqual(
      expect.arrayContaining(stored('SELECT DISTINCT kind FROM Job').flat()),
    );
  });

  test('each notice that it stored can be put into words', () => {
    const notices = stored(
      "SELECT payload -> 'notice' AS notice FROM Job UNION SELECT notice FROM Progress",
    ).flatMap(([notice]) => JSON.parse(notice) ?? []);

    expect(notices.length).toBeGreaterThan(0);
    for (const notice of notices)
      expect(JSON.stringify(noticeCard(notice, { platform: 'slack' })), notice.kind).not.toMatch(
        /undefined|NaN/,
      );
  });

  test('the token in a waiting DM opens its invite', async () => {
    const { core, ok } = release;
    const job = await core.store.read.job.findFirst({ where: { kind: 'deliver-invite', status: 'pending' } });
    const token = core.sealer.unseal(job.sealed);

    expect(await findDeliverable(core, token)).toMatchObject({ id: JSON.parse(job.payload).inviteId });
    expect(await ok(null, `GET /api/v1/invites/${token}`)).toMatchObject({ team_name: 'Acme' });
  });

  test('its password, API key and sign-in work', async () => {
    const { ok, held } = release;
    const fresh = await ok(null, 'POST /api/v1/auth/token', {
      username: held.email,
      password: held.password,
    });

    for (const token of [fresh.access_token, held.apiKey, held.signIn])
      expect(await ok(token, 'GET /api/v1/auth/me')).toMatchObject({ email: held.email, role: 'admin' });
  });

  test('its link lets someone in', async () => {
    const { core, ok, held } = release;
    const [[externalId]] = stored("SELECT externalId FROM Workspace WHERE platform = 'discord'");
    const newcomer = await arrive(core, {
      workspace: { platform: 'discord', externalId },
      user: { externalId: '1', name: 'Newcomer', rank: 'member', standing: 'active' },
      channelId: null,
    });

    expect(await redeemInvite(core, newcomer, { token: held.linkToken })).toMatchObject({
      outcome: 'joined',
    });
    expect(await ok(held.apiKey, `GET /api/v1/teams/acme/members/${newcomer.personId}`)).toMatchObject({
      name: 'Newcomer',
    });
  });

  test('each of its public names is still there, and nothing more is required', async () => {
    const [then, today] = [readJson(folder, 'names.json'), await publicNames(release)];
    const subjects = Object.keys(then.offered);
    const onlyIn = (some, others) =>
      subjects.flatMap((subject) =>
        (some[subject] ?? [])
          .filter((name) => !others[subject]?.includes(name))
          .map((name) => `${subject}: ${name}`),
      );

    expect(
      subjects.filter((subject) => !today.offered[subject]),
      'gone',
    ).toEqual([]);
    expect(onlyIn(then.offered, today.offered), 'gone').toEqual([]);
    expect(onlyIn(today.required, then.required), 'newly required').toEqual([]);
  });
});
