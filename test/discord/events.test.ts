import { expect, test, vi } from 'vitest';
import type { ChatEvent } from '../../src/chat/platform.js';
import { startAdapter } from './start-adapter.js';

/** Takes the events heard so far, once there are that many. */
async function next(events: ChatEvent[], count: number) {
  await vi.waitFor(() => expect(events.length).toBeGreaterThanOrEqual(count), {
    timeout: 10_000,
    interval: 5,
  });
  return events.splice(0);
}

test('people who leave, come back and are banned are heard of, also across a resume', async () => {
  const { driver, standIn, events } = await startAdapter();
  const ada = await driver.addUser('Ada');
  expect(await next(events, 1)).toMatchObject([
    { kind: 'connected', workspace: { platform: 'discord', externalId: driver.server.id, name: 'Acme' } },
  ]);

  standIn.gateway.dropSocket();
  await driver.depart(ada);
  await driver.comeBack(ada);
  await driver.ban(ada);

  expect(await next(events, 4)).toMatchObject([
    { kind: 'user-gone', userId: ada.id, reason: 'left' },
    { kind: 'user-present', user: { externalId: ada.id, name: 'Ada', rank: 'member', standing: 'active' } },
    { kind: 'user-gone', userId: ada.id, reason: 'banned' },
    { kind: 'user-gone', userId: ada.id, reason: 'left' },
  ]);
  expect(standIn.gateway.counts).toMatchObject({ identifies: 1, resumes: 1 });
});

test('a changed role is heard of, and every role when the bot’s own standing changes', async () => {
  const { driver, standIn, dana, events } = await startAdapter();
  const [design, sales] = [await driver.addTarget('Design'), await driver.addTarget('Sales')];
  const changed = async (count: number) =>
    (await next(events, count)).map((event) => event.kind === 'target-changed' && event.targetId);
  const all = [driver.server.adminRoleId, design.id, sales.id];
  await next(events, 1);

  await driver.setHolding(dana, design, true);
  await driver.editRole(design, { name: 'Art' });
  expect(await changed(1)).toEqual([design.id]);

  await driver.setBotPermission('ManageRoles', false);
  expect(await changed(4)).toEqual([driver.server.botRole.id, ...all]);

  await standIn.changes.setHolding(driver.server, standIn.world.bot, sales.id, true);
  expect(await changed(3)).toEqual(all);

  await driver.deleteRole(design);
  expect(await changed(1)).toEqual([design.id]);
});

test('removing the bot is an uninstall, and an outage is not', async () => {
  const { driver, events } = await startAdapter({}, (driver) => driver.setUnavailable(true));
  const other = await driver.addServer('Other');

  await driver.setUnavailable(false);
  await other.setUnavailable(true);
  await other.setUnavailable(false);
  await other.setInstalled(false);
  await other.setInstalled(true);

  const heard = await next(events, 5);
  const kindsIn = (id: string) =>
    heard.filter(({ workspace }) => workspace.externalId === id).map(({ kind }) => kind);
  expect(kindsIn(driver.server.id)).toEqual(['connected']);
  expect(kindsIn(other.server.id)).toEqual(['connected', 'connected', 'uninstalled', 'connected']);
});

test('an event that fails is tried again, and holds up only its own server', async () => {
  let isBroken = true;
  const { driver, platform, events, logged } = await startAdapter({
    async hear({ kind }) {
      if (isBroken && kind === 'user-gone') throw new Error('The database is away.');
    },
  });
  const ada = await driver.addUser('Ada');
  await next(events, 1);

  await driver.depart(ada);
  await driver.comeBack(ada);
  await driver.addServer('Other');
  expect(await next(events, 1)).toMatchObject([{ kind: 'connected', workspace: { name: 'Other' } }]);

  isBroken = false;
  expect(await next(events, 2)).toMatchObject([{ kind: 'user-gone' }, { kind: 'user-present' }]);

  isBroken = true;
  await driver.depart(ada);
  await platform.stop();
  expect(logged.at(-1)).toMatchObject({ level: 50, kind: 'user-gone', cause: 'The database is away.' });
});
