import { PermissionFlagsBits } from 'discord.js';
import { expect, test } from 'vitest';
import { createLink } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { HOUR, MINUTE } from '../../src/core/time.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

const { KickMembers, ManageRoles } = PermissionFlagsBits;

test('on Slack, a grant takes someone who could give it by hand, and each refusal has its cure', async () => {
  const scene = await setScene(await startSlackDriver('http'));
  const { chat, usher, dana, ada, bo, admit, grant, remove, holdersOf, lastMessageTo } = scene;
  const [secret, lobby, group] = [
    await chat.addTarget('secret'),
    await chat.addPublicTarget('lobby'),
    await chat.addUserGroup('designers'),
  ];
  await admit(ada, { role: 'admin' });
  await admit(bo);

  expect((await grant(secret, {}, ada)).text).toContain('a team admin who is in that channel');
  expect((await grant(group, {}, ada)).text).toContain(
    'a team admin who is an owner or admin of the workspace',
  );
  expect((await grant(chat.general)).text).toContain('is for everyone already');
  await chat.setOutOfReach(secret, true);
  expect((await grant(secret)).text).toContain('Usher is not in that channel');
  chat.workspace.isOnFreePlan = true;
  expect((await grant(group)).text).toContain('need a paid Slack plan');
  expect(await usher.core.store.read.grant.count()).toBe(0);

  chat.workspace.restrictsRemoval.public = true;
  expect((await grant(lobby)).text).toContain('It is a public channel');
  expect(await holdersOf(lobby)).toEqual([ada, bo]);
  await remove(bo);
  expect((await lastMessageTo(dana)).text).toMatch(/take #lobby back from Bo Chen.*\n.*Remove them by hand/);

  await chat.setHolding(bo, lobby, false);
  await usher.settle();
  expect((await chat.run(dana, 'team grant')).text).not.toContain('Could not');
});

test('a user group keeps its other members, and can be emptied and filled again', async () => {
  const { chat, dana, ada, bo, cy, admit, grant, remove, holdersOf, lastMessageTo } = await setScene(
    await startSlackDriver('socket'),
  );
  const [shared, own] = [await chat.addUserGroup('shared', [cy]), await chat.addUserGroup('own')];
  await grant(shared);
  await grant(own);
  await admit(ada);
  expect([await holdersOf(shared), await holdersOf(own)]).toEqual([[ada, cy], [ada]]);

  await chat.run(dana, 'team ungrant', { group: own });
  await remove(ada);
  expect([await holdersOf(shared), await holdersOf(own)]).toEqual([[cy], []]);
  expect(chat.workspace.groups.get(own.id).disabledBy).toBeDefined();

  await grant(own);
  await admit(bo);
  expect([await holdersOf(shared), await holdersOf(own)]).toEqual([[bo, cy], [bo]]);

  chat.workspace.isOnFreePlan = true;
  await remove(bo);
  expect((await lastMessageTo(dana)).text).toContain('need a paid Slack plan');
});

test('on Discord, no grant climbs above its maker, and a role is checked again at each use', async () => {
  const scene = await setScene(await startDiscordDriver());
  const { chat, usher, dana, ada, bo, cy, admit, grant, holdersOf, roster, lastMessageTo } = scene;
  const [low, high] = [await chat.addTarget('low'), await chat.addTarget('high', { position: 6 })];
  const keeper = await chat.addTarget('keeper', { position: 5, permissions: ManageRoles });
  await admit(ada, { role: 'admin' });

  expect((await grant(low, {}, ada)).text).toContain('has Manage Roles and a higher role');
  await chat.setHolding(ada, keeper, true);
  expect((await grant(high, {}, ada)).text).toContain('has Manage Roles and a higher role');
  expect((await grant(keeper)).text).toContain('administrative or moderating permissions');
  expect((await grant(chat.everyone)).text).toContain('is for everyone already');
  expect((await grant(await chat.addTarget('bot', { managed: true }))).text).toContain(
    'managed by an integration',
  );
  await grant(low, {}, ada);
  expect(await holdersOf(low)).toEqual([ada]);

  await chat.editRole(low, { permissions: KickMembers });
  await admit(bo);
  expect(await holdersOf(low)).toEqual([ada]);
  expect((await scene.textsTo(dana)).join()).toContain('Usher has stopped giving it');

  await chat.deleteRole(low);
  await usher.settle(HOUR);
  expect((await lastMessageTo(dana)).text).toContain('That role has been deleted');

  await chat.press(dana, await chat.run(dana, 'team ungrant'), 'Ungrant @low');
  await admit(cy);
  expect(await roster()).not.toMatch(/access/);
  expect(await usher.core.store.read.access.count()).toBe(0);
});

test('a new grant reaches a large team, with one DM that shows the progress', async () => {
  const { chat, usher, dana, grant, roster } = await setScene(await startDiscordDriver());
  const workspace = { platform: 'discord', externalId: chat.server.id };
  const meet = ({ id, name }, rank) =>
    arrive(usher.core, {
      workspace,
      channelId: null,
      user: { externalId: id, name, rank, standing: 'active' },
    });

  await roster();
  const { id } = await usher.core.store.read.team.findFirst();
  const { token } = await createLink(usher.core, await meet(dana, 'owner'), id, { maxUses: 30 });
  for (let count = 0; count < 30; count++)
    await redeemInvite(usher.core, await meet(await chat.addUser(`Guest ${count}`), 'member'), { token });

  const role = await chat.addTarget('guests');
  const progress = async () => (await chat.directMessages(dana)).filter(({ text }) => /giving/i.test(text));
  chat.standIn.rest.failNext('PUT /guilds/{guild_id}/members/{user_id}/roles/{role_id}', { status: 500 });
  expect((await grant(role)).text).toContain('A DM shows the progress');
  await usher.settle();
  expect(await progress()).toMatchObject([{ text: 'Giving @guests to Acme: 0 of 31 done.' }]);
  expect(await roster()).toContain('access pending');

  await usher.settle(MINUTE);
  await usher.settle(MINUTE);
  expect(await chat.holders(role)).toHaveLength(30);
  expect(await progress()).toMatchObject([{ text: expect.stringContaining('Finished giving @guests') }]);
});

test('an outage or an uninstall ends no membership, and a ban does', async () => {
  const { chat, usher, dana, ada, bo, admit, grant, holdersOf, roster } = await setScene(
    await startDiscordDriver(),
  );
  const { read } = usher.core.store;
  const role = await chat.addTarget('design');
  await grant(role);
  await admit(ada);
  await admit(bo);

  await chat.setUnavailable(true);
  await usher.settle(HOUR);
  expect(await read.workspace.findFirst()).toMatchObject({ uninstalledAt: null });
  await chat.setUnavailable(false);

  await chat.setInstalled(false);
  await expect.poll(async () => (await read.workspace.findFirst()).uninstalledAt).not.toBeNull();
  await usher.settle();
  const calls = chat.standIn.rest.calls.length;
  await usher.settle(HOUR);
  expect(chat.standIn.rest.calls).toHaveLength(calls);

  await chat.setInstalled(true);
  expect(await roster()).toContain('3 members');
  await chat.run(dana, 'invite', { user: bo });
  await chat.ban(bo);
  await expect.poll(roster).toContain('2 members');
  expect(await holdersOf(role)).toEqual([ada]);
});

test('one team spans Slack and Discord, each with its own grants', async () => {
  const discord = await startDiscordDriver();
  const {
    chat: slack,
    usher,
    dana,
    ada,
    admit,
    grant,
    holdersOf,
    roster,
  } = await setScene(await startSlackDriver('http'), {}, [discord]);
  const [gil, hal] = [await discord.addUser('Gil', { rank: 'admin' }), await discord.addUser('Hal')];
  const [channel, role] = [await slack.addTarget('design'), await discord.addTarget('design')];
  const tokenOf = async (options) => (await slack.run(dana, 'invite', options)).links[0];

  const [, code] = /code:(\S+)/.exec((await slack.run(dana, 'team link')).text);
  expect((await discord.run(gil, 'team link', { code })).text).toContain('is linked to Acme');
  await discord.run(gil, 'team join', { invite: await tokenOf({ role: 'admin' }) });
  await discord.run(gil, 'team grant', { role });
  await grant(channel);
  await discord.run(hal, 'team join', { invite: await tokenOf({}) });
  await admit(ada);

  expect(await holdersOf(channel)).toEqual([ada]);
  expect(await discord.holders(role)).toEqual([gil.id, hal.id]);

  // Hal cannot be mentioned in Slack.
  const question = await slack.press(dana, await slack.run(dana, 'members', { search: 'hal' }), 'Remove Hal');
  await slack.press(dana, question, 'Remove Hal');
  await usher.settle();
  expect(await discord.holders(role)).toEqual([gil.id]);

  await slack.press(dana, await slack.run(dana, 'team unlink'), 'Unlink');
  await usher.settle();
  expect(await discord.holders(role)).toEqual([]);
  expect(await roster()).toContain('2 members');
});

test('Slack’s Home shows what waits, and its form makes a link', async () => {
  const { chat, dana, ada } = await setScene(await startSlackDriver('socket'));

  const form = await chat.press(dana, await chat.openHome(dana), 'New invite');
  expect((await chat.submit(dana, form, { uses: 3 })).text).toContain('3 uses');
  expect((await chat.openHome(dana)).text).toMatch(/Your teams\nAcme.*\nYour live links\n.*0 of 3 used/);

  await chat.run(dana, 'invite', { user: ada });
  const home = await chat.openHome(ada);
  expect(home.buttons).toEqual(['Accept', 'Decline']);
  expect((await chat.press(ada, home, 'Accept')).text).toContain('You joined Acme');
});
