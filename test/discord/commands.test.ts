import { expect, test, vi } from 'vitest';
import { COMMAND_NAMES } from '../../src/chat/command-table.js';
import { DONE, startAdapter } from './start-adapter.js';

const EDIT = 'PATCH /webhooks/{webhook_id}/{webhook_token}/messages/@original';

test('every command of the table is registered, for servers only', async () => {
  const { commands } = (await startAdapter()).standIn.world;

  const names = commands.flatMap(({ name, options = [] }) =>
    name === 'team' ? options.map((option) => `team ${option.name}`) : name,
  );
  expect(names.sort()).toEqual([...COMMAND_NAMES, 'Invite to team'].sort());
  for (const command of commands) expect(command).toMatchObject({ contexts: [0], integration_types: [0] });
  expect(JSON.stringify(commands)).not.toMatch(/m(in|ax)_value/);
});

test('options of every type reach the chat layer as text', async () => {
  const { driver, dana, heard } = await startAdapter();
  const [ada, design] = [await driver.addUser('Ada'), await driver.addTarget('Design')];

  await driver.run(dana, 'invite', {
    user: ada,
    people: [dana, 'cy@example.com'],
    uses: 0,
    unlimited: false,
  });
  await driver.run(dana, 'team settings', { announce: driver.general });
  await driver.run(dana, 'team grant', { role: design });
  await driver.run(dana, 'team list');

  expect(heard.map(({ what, options }) => [what, options])).toEqual([
    [
      'invite',
      { user: `<@${ada.id}>`, people: `<@${dana.id}> cy@example.com`, uses: '0', unlimited: 'false' },
    ],
    ['team settings', { announce: `<#${driver.general.id}>` }],
    ['team grant', { role: `<@&${design.id}>` }],
    ['team list', {}],
  ]);
  expect(() => driver.send(dana, 'team grant', { group: 'design' })).toThrow(/not registered to take group/);
});

test('the context menu invites the user that it was opened on', async () => {
  const { driver, dana, heard } = await startAdapter();
  const ada = await driver.addUser('Ada');

  expect((await driver.inviteFromMenu(dana, ada)).text).toBe('Done.');
  expect(heard).toMatchObject([
    { what: 'invite', options: { user: `<@${ada.id}>` }, origin: { user: { externalId: dana.id } } },
  ]);
});

test('a caller has their global name, and the rank that they hold in the server where they type', async () => {
  const { driver, standIn, dana, heard } = await startAdapter();
  const [ada, bo] = [await driver.addUser('Ada', { rank: 'admin' }), await driver.addUser('Bo')];
  const other = standIn.addServer('Other', driver.account(bo));
  other.members.set(dana.id, { roles: [], nick: 'Dee' });
  const lobby = { kind: 'channel', name: 'lobby', id: standIn.addChannel(other, 'lobby').id } as const;

  for (const user of [dana, ada, bo]) await driver.run(user, 'members');
  for (const user of [dana, bo]) await driver.run(user, 'members', {}, lobby);

  expect(
    heard.map(({ origin: { workspace, user } }) => `${workspace.name} ${user.name} ${user.rank}`),
  ).toEqual([
    'Acme Dana Reyes owner',
    'Acme Ada admin',
    'Acme Bo member',
    'Other Dana Reyes member',
    'Other Bo owner',
  ]);
  expect(heard.at(-1)?.origin).toMatchObject({ channelId: lobby.id, workspace: { externalId: other.id } });
});

test('a burst is acknowledged while every command in it is still at work', async () => {
  let finish = () => {};
  const work = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const { driver, standIn, dana, heard } = await startAdapter({
    run: () => work.then(() => ({ card: DONE, replaces: false })),
  });

  const exchanges = Array.from({ length: 200 }, () => driver.send(dana, 'members'));
  await vi.waitFor(() => expect(heard).toHaveLength(200), 10_000).finally(finish);

  expect(standIn.ackLatenciesMs).toHaveLength(200);
  await Promise.all(exchanges.map((exchange) => driver.reply(exchange)));
});

test('a repeated delivery is answered once', async () => {
  const { driver, standIn, dana, heard } = await startAdapter();

  const exchange = driver.send(dana, 'invite');
  standIn.interactions.repeat(exchange);
  await driver.reply(exchange);
  await driver.run(dana, 'members');

  expect(heard.map(({ what }) => what)).toEqual(['invite', 'members']);
});

test('the placeholder goes when the chat layer has nothing to say', async () => {
  const { driver, dana } = await startAdapter({ run: async () => null });

  const exchange = driver.send(dana, 'invite');

  await vi.waitFor(() => expect(exchange.isWithdrawn).toBe(true), 10_000);
});

test('a reply outlives a failed edit, and the command runs once', async () => {
  const { driver, standIn, dana, heard } = await startAdapter();
  standIn.rest.failNext(EDIT, { status: 502 });

  expect((await driver.run(dana, 'invite')).text).toBe('Done.');
  expect(heard).toHaveLength(1);
});

test('a refused reply is logged without its words or its token', async () => {
  const { driver, standIn, dana, logged } = await startAdapter();
  standIn.rest.failNext(EDIT, { status: 400 });

  const exchange = driver.send(dana, 'invite');

  await vi.waitFor(() => expect(logged.at(-1)?.msg).toMatch(/Could not answer/), 10_000);
  expect(JSON.stringify(logged)).not.toMatch(new RegExp(`Done|${exchange.token}`));
});

test('suggestions are cut to what Discord takes', async () => {
  const { driver, dana } = await startAdapter({
    suggest: async (_origin, ...asked) =>
      Array.from({ length: 30 }, () => ({ label: '🎉'.repeat(80), value: asked.join('|') })),
  });

  const suggestions = await driver.suggest(dana, 'team leave', 'team', 'de');

  expect(suggestions).toHaveLength(25);
  expect(suggestions[0]).toEqual({ label: `${'🎉'.repeat(49)}…`, value: 'team leave|team|de' });
});
