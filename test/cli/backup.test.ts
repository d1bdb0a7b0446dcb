import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SEALED_COLUMNS } from '../../src/backup/reseal.js';
import { readConfig } from '../../src/config.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { openCore } from '../../src/open-core.js';
import { openCast } from '../support/cast.js';
import { POSTGRESQL_URL } from '../support/database.js';
import { everyRow } from '../support/every-row.js';
import { commandLine } from './command-line.js';

const GENERATED = { DATABASE_URL: undefined, USHER_SECRET: undefined };

async function coreOf({ environment }) {
  const core = await openCore(readConfig(environment));
  onTestFinished(() => core.store.close());
  return core;
}

/** An Usher that stays open, with a link, and an invite that waits to be sent. */
async function backedUp(settings = {}) {
  const usher = commandLine(settings);
  const cast = await openCast(usher.environment);
  const { token } = await cast.link(cast.dana, { expiresAt: null });
  await cast.inviteOne(cast.dana, await cast.meet('Zoë “Z” \\N'));

  const file = join(usher.environment.DATA_DIR, 'monday.usher');
  await usher.printed(['backup', file]);
  return { usher, cast, token, file };
}

// The second is SQLite under another secret, or PostgreSQL where the tests run on it.
test.each([
  ['a new folder', GENERATED],
  [POSTGRESQL_URL ? 'PostgreSQL' : 'an Usher with its own secret', {}],
])('a SQLite backup restores whole into %s, and an old link works there', async (_, settings) => {
  const { cast, token, file } = await backedUp(GENERATED);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const target = commandLine(settings);
  await target.printed(['restore', file]);
  const core = await coreOf(target);
  expect(await everyRow(core)).toEqual(await everyRow(cast.core));

  const user = { externalId: 'U-Bo', name: 'Bo', rank: 'member', standing: 'active' };
  const bo = await arrive(core, { workspace: cast.dana.chat.workspace, user, channelId: null });
  expect(await redeemInvite(core, bo, { token })).toMatchObject({ outcome: 'joined' });
});

test('a backup made under USHER_SECRET leaves it out, and asks for it', async () => {
  const { usher, cast, file } = await backedUp();
  expect(readFileSync(file).includes(usher.environment.USHER_SECRET)).toBe(false);

  const stranger = commandLine(GENERATED);
  expect(await stranger.refusal(['restore', file])).toContain('another USHER_SECRET');
  expect(readdirSync(stranger.environment.DATA_DIR)).toEqual([]);
  await stranger.printed(['restore', file, '--lost-secret']);

  const target = commandLine({ DATABASE_URL: undefined });
  await target.printed(['restore', file]);
  expect(await everyRow(await coreOf(target))).toEqual(await everyRow(cast.core));
});

test('neither command overwrites unasked, and a restore is safe beside an open database', async () => {
  const { usher, cast, file } = await backedUp();
  await cast.member('Cy');

  expect(await usher.refusal(['backup', file])).toContain('--force');
  expect(await usher.refusal(['restore', file])).toContain('--force');
  expect(await cast.roles()).toEqual({ Dana: 'owner', Cy: 'member' });

  await usher.printed(['restore', file, '--force']);
  expect(await cast.roles()).toEqual({ Dana: 'owner' });
  expect(existsSync(join(usher.environment.DATA_DIR, 'usher.db.before-restore'))).toBe(!POSTGRESQL_URL);
});

test('a damaged backup, or one of the wrong kind, is refused and touches nothing', async () => {
  const { file } = await backedUp(GENERATED);
  const whole = readFileSync(file);
  const flipped = Buffer.from(whole);
  flipped[whole.indexOf('Design')] ^= 1;

  const target = commandLine(GENERATED);
  for (const [bytes, complaint] of [
    [flipped, 'is damaged'],
    [whole.subarray(0, -100), 'cut short'],
    ['', 'not made by'],
    ['name,email\n', 'not made by'],
  ]) {
    writeFileSync(`${file}.bad`, bytes);
    expect(await target.refusal(['restore', `${file}.bad`, '--force'])).toContain(complaint);
  }

  expect(await target.refusal(['restore', `${file}.none`])).toContain('no such file');
  expect(await target.refusal(['restore', file, '--playground'])).toContain('a real Usher');
  expect(await target.refusal(['backup', `${file}.new`])).toContain('There is no');
  expect(readdirSync(target.environment.DATA_DIR)).toEqual([]);
});

test('every column that the model calls sealed is resealed', () => {
  const model = readFileSync(new URL('../../prisma/schema.prisma', import.meta.url), 'utf8');
  const sealed = [...model.matchAll(/model (\w+) \{(.*?)\n\}/gs)].flatMap(([, table, body]) =>
    [...body.matchAll(/\/\/\/.*\bsealed\b.*\n\s*(\w+)/gi)].map(([, column]) => [table, column]),
  );

  expect(sealed.sort()).toEqual([...SEALED_COLUMNS].sort());
});
