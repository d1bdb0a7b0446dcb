import { expect, test } from 'vitest';
import { newId } from '../../src/core/ids.js';
import { openCast } from '../support/cast.js';

test('rows and Prisma read each other’s writes alike', async () => {
  const { core, read, clock, team, dana } = await openCast();
  const id = newId();
  const made = await core.store.write(async ({ rows }) => {
    await rows.update(
      'Team',
      { id: team.id },
      { seatLimit: 3, enrolAdmins: false, description: "'; -- ? $1" },
    );
    return rows.insert('Team', {
      id,
      name: 'Two',
      slug: 'two',
      createdAt: clock.now(),
      description: undefined,
    });
  });

  expect(made).toEqual(await read.team.findUnique({ where: { id, createdAt: clock.now() } }));
  expect(
    await read.rows.list('Team', { id: { in: [id, team.id] } }, { orderBy: ['id'], order: 'desc' }),
  ).toEqual(await read.team.findMany({ orderBy: { id: 'desc' } }));
  expect(
    await read.rows.get('Member', {
      personId: dana.personId,
      role: 'owner',
      endsAt: null,
      joinedAt: { lte: clock.now() },
    }),
  ).toEqual(await read.member.findFirst());
});

test('a missing value matches nothing rather than everything', async () => {
  const { read } = await openCast();

  await expect(read.rows.find('Member', { personId: undefined })).rejects.toThrow('has no value');
  expect(await read.rows.list('Member', { personId: { in: [] } })).toEqual([]);
});
