import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/core/time.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene, submit } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

test('a DM outlasts an outage and a restart, and no token is ever in the database or the logs', async () => {
  const { chat, usher, dana, ada, bo, lastMessageTo } = await setScene(await startSlackDriver('http'));

  async function everythingKept() {
    const { dataDir } = usher.database;
    const { read } = usher.core.store;
    const files = readdirSync(dataDir).map((name) => readFileSync(join(dataDir, name), 'latin1'));
    const rows = await Promise.all(
      [read.job, read.invite, read.inviteToken, read.auditEntry].map((model) => model.findMany()),
    );
    return [...files, JSON.stringify(rows), ...usher.logs].join('\n');
  }

  chat.standIn.fail('chat.postMessage', { status: 503 });
  await chat.run(dana, 'invite', { user: ada });
  await usher.settle(MINUTE);
  expect(await chat.directMessages(ada)).toEqual([]);
  const whileWaiting = await everythingKept();

  await usher.restart(() => chat.standIn.mend('chat.postMessage'));
  await usher.settle(MINUTE);
  const personal = linkIn(await lastMessageTo(ada));
  expect(await chat.directMessages(ada)).toHaveLength(1);

  const shared = linkIn(await chat.run(dana, 'invite'));
  await fetch(`${shared}/nothing/here`);
  await fetch(`${shared}%zz`);
  await chat.run(bo, 'team join', { invite: shared });
  await submit(personal, { action: 'accept' });
  await chat.run(dana, 'revoke', { invite: shared });
  await usher.settle(MINUTE);

  const kept = whileWaiting + (await everythingKept());
  expect(kept).toContain('member.joined');
  for (const url of [personal, shared]) {
    expect(url).toMatch(/\/invite\/[A-Za-z0-9]{43}$/);
    expect(kept).not.toContain(url.slice(-43));
  }
  expect(await usher.core.store.read.job.count({ where: { sealed: { not: null } } })).toBe(0);
});

test('a rate limit is waited out, and holds up no other workspace', async () => {
  const discord = await startDiscordDriver();
  const { chat, usher, dana, ada, bo } = await setScene(await startSlackDriver('socket'), {}, [discord]);
  const finn = await discord.addUser('Finn Berg');

  chat.standIn.fail('chat.postMessage', { status: 429, retryAfterSeconds: 30, times: 1 });
  await chat.run(dana, 'invite', { people: [ada, bo] });
  await discord.run(discord.owner, 'invite', { user: finn });

  await usher.settle(29 * SECOND);
  expect(await discord.directMessages(finn)).toHaveLength(1);
  expect([await chat.directMessages(ada), await chat.directMessages(bo)]).toEqual([[], []]);

  await usher.settle(SECOND);
  expect([...(await chat.directMessages(ada)), ...(await chat.directMessages(bo))]).toHaveLength(2);
});

test('an invite revoked before its DM could go out is never sent', async () => {
  const { chat, usher, dana, ada } = await setScene(await startSlackDriver('http'));

  chat.standIn.fail('chat.postMessage', { status: 503, times: 1 });
  await chat.run(dana, 'invite', { user: ada });
  await usher.settle();
  await chat.run(dana, 'revoke', { user: ada });
  await usher.settle(MINUTE);

  expect(await chat.directMessages(ada)).toEqual([]);
});

test('a command that the platform delivers twice acts once', async () => {
  const { chat, usher, dana } = await setScene(await startSlackDriver('http'));
  const delivery = chat.standIn.command(chat.scene(dana), '/team-invite', '');

  await Promise.all([chat.standIn.deliver(delivery), chat.standIn.deliver(delivery)]);
  await usher.restart();

  expect(await usher.core.store.read.invite.count()).toBe(1);
});

test('a link opens nothing from another workspace', async () => {
  const discord = await startDiscordDriver();
  const { chat, dana } = await setScene(await startSlackDriver('http'), {}, [discord]);
  const invite = linkIn(await chat.run(dana, 'invite'));

  expect((await discord.run(discord.owner, 'team join', { invite })).text).toContain(
    'for people in the workspace',
  );
  expect((await discord.run(discord.owner, 'revoke', { invite })).text).toContain('no such invite');
  expect((await discord.run(discord.owner, 'members', { team: 'acme' })).text).toContain(
    'no team “acme” here',
  );
});

test('with no public address, DMs carry buttons and a link is a line to pass on', async () => {
  const { chat, dana, ada, bo, lastMessageTo } = await setScene(await startSlackDriver('socket'), {
    PUBLIC_URL: '',
  });

  await chat.run(dana, 'invite', { user: ada });
  expect(await lastMessageTo(ada)).toMatchObject({ links: [], buttons: ['Accept', 'Decline'] });

  const reply = await chat.run(dana, 'invite');
  expect(reply.links).toEqual([]);
  expect(reply.text).toContain('PUBLIC_URL');
  expect((await chat.type(bo, /\/team join \w+/.exec(reply.text)[0])).text).toContain('You joined');
});

test('on Slack, /team runs the three commands too, and help shows a prefix that is in use', async () => {
  const { chat, dana, ada } = await setScene(await startSlackDriver('socket'));

  expect((await chat.type(dana, `/team INVITE <@${ada.id}>, —role admin`)).text).toContain('as an admin');
  expect((await chat.type(dana, '/team members')).text).toContain('Acme: 1 member');
  expect((await chat.type(dana, '/team-invite usess:5')).text).toMatch(/no option “usess”[\s\S]*For example/);
  expect((await chat.type(dana, '/team dance')).text).toMatch(/no command “dance”[\s\S]*\/team help/);
});

test('on Discord, teams and invites autocomplete, among those that the caller may see', async () => {
  const { chat, dana, ada } = await setScene(await startDiscordDriver());
  await chat.run(dana, 'invite', { user: ada });
  await chat.run(dana, 'team create', { name: 'Design' });

  expect(await chat.suggest(dana, 'members', 'team', 'DES')).toEqual([{ label: 'Design', value: 'design' }]);
  expect((await chat.suggest(dana, 'revoke', 'invite', 'ada'))[0].label).toContain('Ada Lovelace, Acme');
  expect(await chat.suggest(ada, 'revoke', 'invite', '')).toEqual([]);
});
