import { text as readAll } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { makeChange } from '../../src/core/core.js';
import { exportList } from '../../src/core/exports/export-list.js';
import { followImport } from '../../src/core/imports/follow-import.js';
import { tallyOf } from '../../src/core/imports/list-rows.js';
import { previewImport } from '../../src/core/imports/preview-import.js';
import { importList, runImport, viewImport } from '../../src/core/imports/run-import.js';
import { changeRole } from '../../src/core/members/change-role.js';
import { erasePerson } from '../../src/core/people/erase-person.js';
import { prune } from '../../src/core/prune.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { DAY, MINUTE } from '../../src/core/time.js';
import { readList } from '../../src/lists/read-list.js';
import { openCast, outcomeOf } from '../support/cast.js';

const listOf = (team, text: string) => ({ teamId: team.id, read: () => readList(text) });
const many = (count: number) =>
  Array.from({ length: count }, (_, index) => `p${index}@example.com`).join('\n');

test('each row has its outcome, which the preview foretells', async () => {
  const { core: plain, read, team, member, meet } = await openCast();
  const core = { ...plain, canMail: () => false };
  const [eve, ada] = [await member('Eve', 'admin'), await member('Ada'), await meet('Bo')];
  const wanted = listOf(
    team,
    'email,role\na@x.org,owner\nA@x.org,Admin.\na@x.org,\noops,\nb@x.org,boss\n<@U-Ada>,\n<@U-Bo>,\n<@123456789012345678>,',
  );
  const before = [await read.invite.count(), await read.job.count()];

  const preview = await previewImport(core, eve, wanted);
  expect([await read.invite.count(), await read.job.count()]).toEqual(before);
  expect(await outcomeOf(previewImport(core, ada, wanted))).toBe('forbidden');
  expect(await outcomeOf(runImport(core, ada, preview.id))).toBe('not_found');

  const { rows } = await runImport(core, eve, preview.id);
  expect(rows).toMatchObject(preview.rows);
  expect(rows.map(({ line, outcome, detail }) => `${line} ${outcome} ${detail}`)).toEqual(
    [
      /^2 invalid Only an owner/,
      /^3 invited By a link/,
      /^4 skipped A repeat of line 3/,
      /^5 invalid .*“oops” is not an e-mail address/,
      /^6 invalid “boss” is not a role/,
      /^7 skipped Ada is already on Design/,
      /^8 invited By DM/,
      /^9 invalid No user/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(JSON.stringify(await read.import.findMany())).not.toContain(rows[1].token);
  expect(await read.job.count({ where: { queue: 'bulk' } })).toBe(1);
});

test('twice at once invites nobody twice, and spends only the limit on imports', async () => {
  const limits = { RATE_LIMITS: 'on', RATE_LIMIT_INVITE_MAX: '1', RATE_LIMIT_IMPORTED_INVITE_MAX: '60' };
  const { core, read, dana, team, link } = await openCast(limits);
  const { id } = await previewImport(core, dana, listOf(team, many(60)));

  const attempts = [
    runImport(core, dana, id),
    runImport(core, dana, id),
    importList(core, dana, listOf(team, many(60))),
  ];
  expect((await Promise.all(attempts.map(outcomeOf))).sort()).toEqual(['already_decided', 'ok', 'ok']);
  expect(await read.invite.count()).toBe(60);

  const { rows } = await importList(core, dana, listOf(team, many(61)));
  expect(tallyOf(rows).skipped).toBe(61);
  expect(rows[60].detail).toContain('imported too many people');
  expect(await outcomeOf(link(dana))).toBe('ok');
});

test('an exported roster imports into another team', async () => {
  const { core, dana, team, member } = await openCast();
  await member('Eve', 'admin');
  const other = await createTeam(core, dana, { name: 'Sales' });

  const roster = await readAll((await exportList(core, dana, team.id, 'members')).chunks);
  expect((await importList(core, dana, listOf(other, roster))).rows).toMatchObject([
    { name: 'Dana', outcome: 'skipped' },
    { name: 'Eve', role: 'admin', outcome: 'invited', detail: 'By DM.' },
  ]);
});

test('the right to import is checked again at the button', async () => {
  const { core, dana, team, member } = await openCast();
  const eve = await member('Eve', 'admin');
  const { id } = await previewImport(core, eve, listOf(team, many(1)));

  await changeRole(core, dana, team.id, eve.personId, 'member');
  expect(await outcomeOf(runImport(core, eve, id))).toBe('forbidden');
});

test.each([true, false])('an import that is cut off loses nothing (mail: %s)', async (canMail) => {
  const { core: plain, read, clock, dana, team } = await openCast();
  const core = { ...plain, canMail: () => canMail };
  const { id } = await previewImport(core, dana, listOf(team, many(60)));

  let writes = 0;
  const write = (work) => (++writes > 2 ? Promise.reject(new Error('cut off')) : core.store.write(work));
  await expect(runImport({ ...core, store: { ...core.store, write } }, dana, id)).rejects.toThrow('cut off');
  expect(await read.invite.count()).toBe(25);

  const { payload } = await read.job.findFirst({ where: { kind: 'follow-import' } });
  clock.advance(MINUTE);
  await followImport(core, JSON.parse(payload));
  expect(tallyOf((await viewImport(core, dana, id)).rows).invited).toBe(canMail ? 60 : 0);

  const { rows } = await importList(core, dana, listOf(team, many(60)));
  expect(rows.filter(({ token }) => token)).toHaveLength(canMail ? 0 : 60);
  expect(await read.invite.count({ where: { revokedAt: null } })).toBe(60);
});

test('a list goes when it is old, or when someone on it is erased', async () => {
  const { core, read, clock, dana, team, meet } = await openCast();
  const ada = await meet('Ada');
  await core.store.write((tx) =>
    tx.person.update({ where: { id: ada.personId }, data: { email: 'ada@x.org' } }),
  );
  for (const text of ['Ada <ADA@x.org>', '<@U-Ada>', 'bo@x.org'])
    await importList(core, dana, listOf(team, text));
  await previewImport(core, dana, listOf(team, 'cy@x.org'));

  await makeChange(core, dana, (change) => erasePerson(change, ada.personId));
  expect(await read.import.count()).toBe(2);

  for (const days of [2, 30]) {
    clock.advance(days * DAY);
    expect((await prune(core)).imports).toBe(1);
  }
});
