import { PermissionFlagsBits } from 'discord.js';
import { expect, test } from 'vitest';
import type { Target, User } from '../support/driver.js';
import { startAdapter } from './start-adapter.js';

const GIVE = 'PUT /guilds/{guild_id}/members/{user_id}/roles/{role_id}';
const LIST = 'GET /guilds/{guild_id}/members';
const GET = 'GET /guilds/{guild_id}/members/{user_id}';
const { Administrator, KickMembers, ManageRoles } = PermissionFlagsBits;

const role = ({ id }: Target) => ({ kind: 'role', externalId: id }) as const;
const ids = (users: User[]) => users.map(({ id }) => id);
const failsAs = (call: Promise<unknown>, reason: string) => expect(call).rejects.toMatchObject({ reason });
const patient = new AbortController().signal;

async function startWithRole() {
  const adapter = await startAdapter();
  const { driver, platform } = adapter;
  const [design, ada] = [await driver.addTarget('Design'), await driver.addUser('Ada')];
  return { ...adapter, design, ada, access: platform.access, guildId: driver.server.id };
}

test('a role is given and taken with a reason, and nothing else changes', async () => {
  const { driver, standIn, access, guildId, design, ada } = await startWithRole();
  const [other, bo, gone] = [
    await driver.addTarget('Other'),
    await driver.addUser('Bo'),
    driver.addStranger('Cy'),
  ];
  await driver.setHolding(ada, other, true);

  const refused = await access.give(guildId, role(design), [gone.id, ada.id, '../bans', bo.id]);
  expect(Object.fromEntries(refused)).toEqual({ [gone.id]: 'user_gone', '../bans': 'user_gone' });
  expect(await driver.holders(design)).toEqual(ids([ada, bo]));

  expect(await access.take(guildId, role(design), [ada.id])).toEqual(new Map());
  expect(await access.findHolders(guildId, role(design), ids([ada, bo, gone]), patient)).toEqual(
    new Set([bo.id]),
  );
  expect(await driver.holders(other)).toEqual([ada.id]);
  expect(standIn.world.auditLog).toEqual(Array(3).fill(expect.stringMatching(/^Usher: /)));
});

test('each refusal of a role has its own reason', async () => {
  const { driver, standIn, access, guildId, design, ada } = await startWithRole();
  const give = () => access.give(guildId, role(design), [ada.id]);

  await driver.setOutOfReach(design, true);
  await failsAs(give(), 'role_too_low');
  await failsAs(access.take(guildId, role(design), [ada.id]), 'role_too_low');
  await driver.setOutOfReach(design, false);

  await driver.setBotPermission('ManageRoles', false);
  await failsAs(give(), 'missing_permission');
  await driver.setBotPermission('ManageRoles', true);

  await driver.deleteRole(design);
  await failsAs(give(), 'target_gone');
  await failsAs(access.inspect(guildId, role(design)), 'target_gone');
  await failsAs(access.findHolders(guildId, role(design), [ada.id], patient), 'target_gone');
  await failsAs(access.inspect(guildId, { kind: 'channel', externalId: driver.general.id }), 'rejected');

  standIn.rest.failNext(GIVE, { status: 429, retryAfterSeconds: 7 });
  await expect(give()).rejects.toMatchObject({ reason: 'unavailable', retryAfterMs: 7050 });
});

test('a role is described as it is now, even before any event tells of an edit', async () => {
  const { driver, access, guildId, design } = await startWithRole();
  const inspect = (target: Target) => access.inspect(guildId, role(target));

  expect(await inspect(design)).toEqual({
    name: 'Design',
    isEveryone: false,
    isManaged: false,
    isPrivileged: false,
  });
  expect(await inspect(driver.everyone)).toMatchObject({ isEveryone: true });
  expect(await inspect(await driver.addTarget('Boosters', { managed: true }))).toMatchObject({
    isManaged: true,
  });

  Object.assign(driver.server.roles.get(design.id) ?? {}, { permissions: KickMembers, position: 11 });
  expect(await inspect(design)).toMatchObject({ isPrivileged: true, obstacle: 'role_too_low' });
});

test('only the owner or a higher role outranks a role, and at one position the older is higher', async () => {
  const { driver, access, guildId, design, ada, dana } = await startWithRole();
  const leads = await driver.addTarget('Leads', { permissions: ManageRoles });
  const newest = await driver.addTarget('Newest');
  const of = async (user: User, target: Target) =>
    (await access.inspect(guildId, role(target), user.id)).user;

  expect(await of(dana, design)).toEqual({ managesRoles: true, outranksRole: true });
  expect(await of(ada, design)).toEqual({ managesRoles: false, outranksRole: false });
  expect(await of(driver.addStranger('Cy'), design)).toEqual({ managesRoles: false, outranksRole: false });

  await driver.setHolding(ada, leads, true);
  expect(await of(ada, newest)).toEqual({ managesRoles: true, outranksRole: true });
  expect(await of(ada, leads)).toEqual({ managesRoles: true, outranksRole: false });

  await driver.editRole(leads, { permissions: Administrator });
  expect(await of(ada, design)).toEqual({ managesRoles: true, outranksRole: false });
});

test('thousands are looked up by the page, and singly without the members intent', async () => {
  const { driver, standIn, platform, access, guildId, design } = await startWithRole();
  const crowd = await Promise.all(
    Array.from({ length: 2100 }, (_, index) => driver.addUser(`User ${index}`)),
  );
  const [gone, holder] = [crowd[3], crowd[2099]] as [User, User];
  await driver.depart(gone);
  await driver.setHolding(holder, design, true);
  const calls = () => standIn.rest.calls.splice(0).filter((call) => call === LIST || call === GET);

  expect(await platform.findMissing(guildId, ids(crowd), patient)).toEqual(new Set([gone.id]));
  expect(calls()).toEqual([LIST, LIST, LIST, GET]);

  const ends = ids([holder, ...crowd.slice(4, 16)]);
  expect(await access.findHolders(guildId, role(design), ends, patient)).toEqual(new Set([holder.id]));
  expect(calls()).toEqual([LIST, LIST]);

  standIn.world.hasMembersIntent = false;
  expect(await platform.findMissing(guildId, ids(crowd.slice(0, 12)), patient)).toEqual(new Set([gone.id]));
  expect(calls()).toEqual([LIST, ...Array(12).fill(GET)]);
});

test('a look-up waits out a rate limit until it is called off', async () => {
  const { standIn, platform, guildId, ada } = await startWithRole();

  standIn.rest.failNext(GET, { status: 429, retryAfterSeconds: 0.01 });
  expect(await platform.findMissing(guildId, [ada.id], patient)).toEqual(new Set());

  standIn.rest.failNext(GET, { status: 429, retryAfterSeconds: 600 });
  await failsAs(platform.findMissing(guildId, [ada.id], AbortSignal.timeout(50)), 'unavailable');
});

test('a server that is out, or that the bot was removed from, never means that people are missing', async () => {
  const { driver, platform, access, guildId, design, ada } = await startWithRole();
  const many = ids(await Promise.all(Array.from({ length: 12 }, () => driver.addUser('Bo'))));
  const allFailAs = async (reason: string) => {
    await failsAs(platform.findMissing(guildId, [ada.id], patient), reason);
    await failsAs(platform.findMissing(guildId, many, patient), reason);
    await failsAs(platform.findUser(guildId, ada.id), reason);
    await failsAs(access.findHolders(guildId, role(design), many, patient), reason);
    await failsAs(access.give(guildId, role(design), [ada.id]), reason);
  };

  await driver.setUnavailable(true);
  await allFailAs('unavailable');
  await driver.setUnavailable(false);

  await platform.stop();
  await driver.setInstalled(false);
  await allFailAs('rejected');
});
