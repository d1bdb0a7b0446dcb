import { expect } from 'vitest';
import { HOUR } from '../../src/core/time.js';
import { onEveryPlatform } from '../support/scenario.js';

onEveryPlatform('access follows the roster, and Usher takes back only what it gave', async (scene) => {
  const { chat, dana, ada, bo, cy, admit, grant, holdersOf, remove, roster } = scene;
  const design = await chat.addTarget('design');
  await chat.setHolding(bo, design, true);
  await admit(ada);

  expect((await grant(design, {}, ada)).text).toContain('Only an admin of Acme can add a grant');
  expect((await grant(design)).text).toMatch(/Members of Acme get [#@]design on joining/);
  expect(await holdersOf(design)).toEqual([ada, bo]);

  await admit(bo);
  await admit(cy);
  expect(await holdersOf(design)).toEqual([ada, bo, cy]);
  expect(await roster()).not.toContain('access');

  await remove(bo);
  await chat.run(cy, 'team leave');
  expect(await holdersOf(design)).toEqual([ada, bo]);

  // A second team gives the same, so ending the first grant takes nothing.
  await chat.run(dana, 'team create', { name: 'Guild' });
  await grant(design, { team: 'guild' });
  await admit(ada, { team: 'guild' });
  await admit(cy, { team: 'acme' });
  await chat.run(dana, 'team ungrant', { [design.kind]: design, team: 'acme' });
  expect(await holdersOf(design)).toEqual([ada, bo]);

  const question = await chat.run(dana, 'team delete', { team: 'guild' });
  expect((await chat.press(dana, question, 'Delete Guild')).text).toBe('Deleted Guild.');
  expect(await holdersOf(design)).toEqual([bo]);
});

onEveryPlatform('a refusal is marked, told once with its cure, and retried by a button', async (scene) => {
  const { chat, usher, dana, ada, bo, admit, grant, holdersOf, remove, roster, textsTo, lastMessageTo } =
    scene;
  const refusals = async () => (await textsTo(dana)).filter((text) => text.startsWith('Usher could not'));
  const design = await chat.addTarget('design');
  await grant(design);
  await holdersOf(design);

  await chat.setOutOfReach(design, true);
  await admit(ada);
  await admit(bo);
  await usher.settle(HOUR);

  expect(await roster()).toMatch(/Ada Lovelace.*access failed\n.*Bo Chen.*access failed/);
  expect(await refusals()).toEqual([
    expect.stringMatching(/give [#@]design to Ada Lovelace.*\n.*(not in that channel|role is too low)/),
  ]);
  expect((await chat.run(dana, 'team grant')).text).toContain('to Ada Lovelace and Bo Chen');

  await chat.setOutOfReach(design, false);
  const task = (await chat.directMessages(dana)).find(({ buttons }) => buttons.includes('Retry'));
  expect((await chat.press(dana, task, 'Retry')).text).toContain('again for 2 people');
  expect(await holdersOf(design)).toEqual([ada, bo]);
  expect(await roster()).not.toContain('access');

  // A removal that fails is never shown as done, and the scheduled pass finishes it.
  await chat.setOutOfReach(design, true);
  await remove(ada);
  expect((await lastMessageTo(dana)).text).toMatch(/could not take [#@]design back from Ada Lovelace/);
  expect(await roster()).toContain('could not take access back from 1 person');

  await chat.setOutOfReach(design, false);
  await usher.settle(HOUR);
  expect(await holdersOf(design)).toEqual([bo]);
  expect(await roster()).not.toContain('could not');
});

onEveryPlatform('whoever goes is off the team, also while Usher is down', async (scene) => {
  const { chat, usher, dana, eve, ada, bo, cy, admit, grant, holdersOf, roster, lastMessageTo } = scene;
  const design = await chat.addTarget('design');
  await grant(design);
  await admit(ada, { role: 'admin' });
  await admit(bo);
  await admit(cy);
  await chat.run(ada, 'invite');

  await chat.depart(ada);
  await expect.poll(roster).not.toContain('Ada Lovelace');
  expect((await lastMessageTo(dana)).text).toContain('Revoked 1 invite to Acme that Ada Lovelace had made');

  await chat.run(dana, 'invite', { user: eve });
  await usher.restart(async () => {
    await chat.depart(bo);
    await chat.depart(eve);
    await chat.setHolding(cy, design, false);
  });
  await usher.settle();

  expect(await roster()).toContain('2 members');
  expect(await roster({ show: 'invites' })).toContain('There are none');
  // Nobody is dragged back into a channel. A role is not something that people drop by choice.
  expect((await holdersOf(design)).includes(cy)).toBe(design.kind === 'role');

  await chat.comeBack(ada);
  await usher.settle(HOUR);
  expect(await roster()).not.toContain('Ada Lovelace');
  expect(await holdersOf(design)).not.toContain(ada);
});
