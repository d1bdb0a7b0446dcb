import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPeriod } from '../../src/chat/parsing/read-period.js';
import { OPERATOR } from '../../src/core/actor.js';
import { AUDIT_ACTIONS } from '../../src/core/audit/audit-sentences.js';
import { listAudit } from '../../src/core/audit/list-audit.js';
import { makeChange } from '../../src/core/core.js';
import { csvChunks } from '../../src/core/exports/csv.js';
import { exportList } from '../../src/core/exports/export-list.js';
import { issueExportTicket, spendExportTicket } from '../../src/core/exports/export-ticket.js';
import { newId } from '../../src/core/ids.js';
import { importList } from '../../src/core/imports/run-import.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { revokeInvite } from '../../src/core/invites/revoke-invite.js';
import { changeRole } from '../../src/core/members/change-role.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { erasePerson } from '../../src/core/people/erase-person.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { DAY, MINUTE } from '../../src/core/time.js';
import { readList } from '../../src/lists/read-list.js';
import { commandLine } from '../cli/command-line.js';
import { openCast, outcomeOf } from '../support/cast.js';

async function textOf({ chunks }) {
  let text = '';
  for await (const chunk of chunks) text += chunk;
  return text;
}

test('the trail tells who did what to whom, under any filter, and forgets an erased name', async () => {
  const { core, clock, dana, team, meet, link, inviteOne } = await openCast();
  const [ada, bo] = [await meet('Ada'), await meet('Bo')];
  const told = async (query = {}) =>
    (await listAudit(core, dana, team.id, query)).items.map(({ sentence }) => sentence).reverse();

  const { invite, token } = await link(dana, { maxUses: 5, expiresAt: null });
  await redeemInvite(core, ada, { token });
  expect(await outcomeOf(listAudit(core, ada, team.id))).toBe('forbidden');
  const until = clock.now();
  clock.advance(DAY);
  const { id } = await inviteOne(dana, bo);
  await revokeInvite(core, dana, { id });
  await changeRole(core, dana, team.id, ada.personId, 'admin');
  await updateTeam(core, ada, team.id, { seatLimit: 9 });
  await removeMember(core, dana, team.id, ada.personId);

  const all = await told();
  expect(all).toEqual([
    'Dana created the team “Design”.',
    'Dana became the first owner.',
    `Dana made link ${invite.id}, to join as a member (5 uses, no expiry).`,
    `Ada joined as a member, through link ${invite.id}.`,
    `Dana made invite ${id} for Bo, to join as a member.`,
    `Dana revoked invite ${id} for Bo.`,
    'Dana changed Ada’s role from member to admin.',
    'Ada set seat_limit to 9.',
    'Dana removed Ada.',
  ]);
  expect(await told({ until })).toEqual(all.slice(0, 4));
  expect(await told({ since: clock.now(), action: 'Team, member.removed' })).toEqual(all.slice(7));
  expect(await told({ personId: bo.personId })).toEqual(all.slice(4, 6));
  expect(await told({ actorId: ada.personId })).toEqual([all[3], all[7]]);
  expect(await told({ inviteId: invite.id.toUpperCase() })).toEqual(all.slice(2, 4));
  await expect(told({ action: 'member.kicked' })).rejects.toThrow('member.removed');
  await expect(told({ since: clock.now(), until })).rejects.toThrow('Swap');

  await makeChange(core, dana, (change) => erasePerson(change, ada.personId));
  expect(await told()).toEqual(all.map((sentence) => sentence.replace('Ada', 'Deleted user')));
});

test('a period is whole days in UTC, or times ago', () => {
  const now = new Date('2030-02-10T12:00:00Z');

  expect(readPeriod({ since: '2030-01-31', until: '2030/1/31' }, now)).toEqual({
    since: new Date('2030-01-31T00:00:00.000Z'),
    until: new Date('2030-01-31T23:59:59.999Z'),
  });
  expect(readPeriod({ since: '1 week ago' }, now).since).toEqual(new Date('2030-02-03T12:00:00Z'));
  for (const since of ['03/04/2030', '2030-02-30', 'never', ''])
    expect(() => readPeriod({ since }, now)).toThrow('since:');
});

test('no cell runs as a formula or turns into a number', async () => {
  const cells = {
    '=1+1': "'=1+1",
    '+1': "'+1",
    '-1': "'-1",
    '@SUM(A1)': "'@SUM(A1)",
    ' ＝1': "' ＝1",
    'a;=1': "a;'=1",
    '123456789012345678': "'123456789012345678",
    '2345e678': "'2345e678",
    'Zoë "Z", Jr': '"Zoë ""Z"", Jr"',
    'a\nb': '"a\nb"',
    'a-b@example.com': 'a-b@example.com',
  };

  expect(await textOf({ chunks: csvChunks({ cell: (text) => text }, [Object.keys(cells)]) })).toBe(
    `\ufeffcell\r\n${Object.values(cells).join('\r\n')}\r\n`,
  );
});

test('an export has every row across its pages, and is itself on the trail', async () => {
  const { core, dana, team } = await openCast();
  const ids = Array.from({ length: 450 }, newId);
  const [teamId, at] = [team.id, core.clock.now()];
  await core.store.write(async (tx) => {
    await tx.person.createMany({
      data: ids.map((id) => ({ id, name: 'P', searchName: 'p', createdAt: at })),
    });
    await tx.member.createMany({
      data: ids.map((id) => ({ id, teamId, personId: id, role: 'member', joinedAt: at })),
    });
    await tx.auditEntry.createMany({
      data: ids.map((id) => ({ id, teamId, at, action: 'member.left', via: 'api', details: '{}' })),
    });
  });
  const linesOf = async (list) =>
    (await textOf(await exportList(core, dana, teamId, list))).trimEnd().split('\r\n');

  const [heading, first, ...rest] = await linesOf('members');
  expect(heading).toBe(
    '\ufeffname,email,role,joined_at,ends_at,invited_by,invite_id,person_id,slack_user_id,discord_user_id',
  );
  expect(first).toBe(`Dana,,owner,${at.toISOString()},,,,${dana.personId},U-Dana,`);
  expect(rest.map((line) => line.split(',')[7])).toEqual(ids);

  const trail = await linesOf('audit');
  expect(trail).toHaveLength(1 + 2 + ids.length + 2);
  expect(trail.at(-2)).toContain('team.exported,Dana exported the roster.,slack');
});

test('a download link dies with time, and with its asker’s right', async () => {
  const { core, clock, dana, team, member } = await openCast();
  const eve = await member('Eve', 'admin');
  const [danas, eves] = [
    await issueExportTicket(core, dana, team.id, 'members'),
    await issueExportTicket(core, eve, team.id, 'audit'),
  ];

  await changeRole(core, dana, team.id, eve.personId, 'member');
  expect(await outcomeOf(spendExportTicket(core, eves))).toBe('forbidden');
  clock.advance(10 * MINUTE);
  expect(await outcomeOf(spendExportTicket(core, danas))).toBe('not_found');
});

test('the command line exports the roster, and shows the trail', async () => {
  const { createUser, printed, json, refusal } = commandLine();
  await createUser('dana@example.com', '--name', '=Dana');
  await printed('team create Design --owner dana@example.com');

  expect(await printed('member export design')).toMatch(/^name,.*\r\n'=Dana,dana@example.com,owner,.*\r\n$/);
  expect(await printed('team audit design --since 1d')).toMatch(
    /command line +team.exported +The operator exported the roster/,
  );
  expect((await json('team audit design --person dana@example.com')).items).toMatchObject([
    { action: 'member.joined' },
  ]);
  expect((await printed('team audit design --csv --action member')).split('\r\n')).toHaveLength(3);
  expect(await refusal('team audit design --csv --action nothing')).toContain('no action');
});

test('an exported roster imports into another team, whatever had to be marked as text', async () => {
  const { core, read, dana, team, member } = await openCast();
  const people = [
    { name: '=Zoë "Z", Jr', email: '+zoe@example.com', role: 'admin' },
    { name: '-Bo; 陈', email: "-o'chen@example.com", role: 'member' },
  ];
  for (const [index, { role, ...data }] of people.entries()) {
    const { personId: id } = await member(`P${index}`, role);
    await core.store.write((tx) => tx.person.update({ where: { id }, data }));
  }

  const file = await textOf(await exportList(core, dana, team.id, 'members'));
  const other = await createTeam(core, { personId: dana.personId, via: 'api' }, { name: 'Other' });
  const { rows } = await importList(core, OPERATOR, { teamId: other.id, read: () => readList(file) });

  expect(rows.slice(1)).toMatchObject(people.map((person) => ({ ...person, outcome: 'invited' })));
  expect(await read.invite.count({ where: { teamId: other.id } })).toBe(2);
});

test('docs/audit.md names every action', () => {
  const page = readFileSync(new URL('../../docs/audit.md', import.meta.url), 'utf8');
  expect(AUDIT_ACTIONS.filter((action) => !page.includes(`\`${action}\``))).toEqual([]);
});
