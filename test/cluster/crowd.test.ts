import { expect, test } from 'vitest';
import { createTeam } from '../../src/core/teams/create-team.js';
import { openCast } from '../support/cast.js';

test('a crowd that waits for one team’s row holds up neither reads nor other teams', async () => {
  const { core, read, dana, team } = await openCast();
  const quiet = await createTeam(core, dana, { name: 'Quiet' });
  const { store } = core;

  const addMark = (id: string, meanwhile = async () => {}) =>
    store.write(async (tx) => {
      await tx.lockRow('Team', id);
      await meanwhile();

      const { description } = await tx.rows.get('Team', { id });
      await tx.rows.update('Team', { id }, { description: `${description ?? ''}x` });
    });

  let release = () => {};
  let holder: Promise<void>;
  await new Promise<void>((hasLock) => {
    holder = addMark(team.id, () => {
      hasLock();
      return new Promise((resolve) => {
        release = resolve;
      });
    });
  });
  const crowd = Array.from({ length: 50 }, () => addMark(team.id));

  await addMark(quiet.id);
  expect((await read.rows.get('Team', { id: quiet.id })).description).toBe('x');

  release();
  await Promise.all([holder, ...crowd]);
  expect((await read.rows.get('Team', { id: team.id })).description).toHaveLength(51);
});
