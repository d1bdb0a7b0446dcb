import formbody from '@fastify/formbody';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { buttons, card, channel, copy, day, link, text, titled } from '../../src/chat/cards.js';
import type { Chat, ChatEvent, Origin } from '../../src/chat/platform.js';
import { MAX_MESSAGES_PER_CONVERSATION } from '../../src/playground/message-log.js';
import { createPlayground } from '../../src/playground/playground-platform.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { readMessages } from '../support/playground/read-messages.js';

const choices = buttons({ label: 'Replace', action: 'replace' }, { label: 'Add', action: 'add "&<' });
const outgoing = (words: string, key = words) => ({
  workspaceId: 'acme',
  key,
  card: card('info', text`${words}`, choices),
});

/** The playground in front of a chat layer that says back what it was given. */
async function startEcho() {
  const origins: Origin[] = [];
  const events: ChatEvent[] = [];
  const secrets = new Map<string, string>();
  const chat: Chat = {
    async runText(origin, command, typed) {
      origins.push(origin);
      return { card: card('info', text`${command}: ${typed}`, choices), replaces: false };
    },
    press: async ({ user }, action) => ({
      card: card('success', text`${user.name} pressed ${action}`),
      replaces: action === 'replace',
    }),
    run: async () => null,
    suggest: async () => [],
    home: async () => card('info'),
    hear: async (event) => void events.push(event),
    credentials: {
      find: async (workspaceId) => secrets.get(workspaceId) ?? null,
      save: async ({ externalId }, secret) => Boolean(secrets.set(externalId, secret)),
    },
  };

  const driver = await startPlaygroundDriver();
  const { playground } = driver;
  const server = Fastify().register(formbody);
  playground.routes(server);
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  await playground.start(chat);
  await driver.attach(url);
  onTestFinished(() => playground.stop().then(() => server.close()));

  const post = (endpoint: string, fields: object) =>
    server.inject({
      method: 'POST',
      url: `/playground/${endpoint}`,
      body: { as: 'dana', in: 'general', ...fields },
    });
  const ada = await driver.addUser('Ada Lovelace');

  return { driver, playground, server, url, chat, origins, events, post, ada, dana: driver.owner };
}

test('a command arrives with its mentions as ids, and only its sender sees the reply', async () => {
  const { driver, origins, post, ada, dana } = await startEcho();

  const reply = await driver.run(dana, 'team role', { user: ada });

  expect(reply.text).toBe(`team: role user:<@${ada.id}>`);
  expect(origins).toMatchObject([
    { channelId: driver.general.id, user: { name: 'Dana Reyes', rank: 'owner' } },
  ]);
  expect(readMessages((await post('read', { as: 'ada' })).json().messages)).toEqual([]);
});

test('a command typed in the DM comes from no channel', async () => {
  const { origins, post } = await startEcho();

  await post('send', { in: '@usher', text: '/members' });

  expect(origins).toMatchObject([{ channelId: null }]);
});

test('a button’s reply takes the place of its message, or comes as a new one', async () => {
  const { driver, playground, ada } = await startEcho();
  await playground.sendDirect(ada.id, outgoing('Hello'));
  const [message] = await driver.directMessages(ada);

  expect((await driver.press(ada, message, 'Add')).text).toBe('Ada Lovelace pressed add "&<');
  expect(await driver.directMessages(ada)).toMatchObject([{ text: 'Hello' }]);

  await driver.press(ada, message, 'Replace');
  expect(await driver.directMessages(ada)).toMatchObject([
    { text: 'Ada Lovelace pressed replace', buttons: [] },
  ]);
});

test('users’ text stays text, and only a link span is clickable', async () => {
  const { driver, playground } = await startEcho();
  const markup = '<a href="https://example.com">&amp;</a>';
  const line = text`${link('https://usher.example/a?b&c')} ${day(new Date(0))} ${channel(driver.general.id)}`;

  await playground.post(driver.general.id, {
    ...outgoing('key'),
    card: titled(markup, card('info', line, copy(markup))),
  });

  expect(await driver.channelMessages(driver.general)).toMatchObject([
    {
      text: `${markup}\nhttps://usher.example/a?b&c 1970-01-01 #general\n${markup}`,
      links: ['https://usher.example/a?b&c'],
    },
  ]);
});

test('a repeated delivery shows once, and the oldest messages make way', async () => {
  const { driver, playground, ada } = await startEcho();

  for (let count = 0; count <= MAX_MESSAGES_PER_CONVERSATION; count++) {
    await playground.sendDirect(ada.id, outgoing(`Message ${count}`));
    await playground.sendDirect(ada.id, outgoing(`Message ${count}`));
  }

  const messages = await driver.directMessages(ada);
  expect(messages).toHaveLength(MAX_MESSAGES_PER_CONVERSATION);
  expect(messages[0].text).toBe('Message 1');
});

test('what cannot be delivered is refused with its reason', async () => {
  const { driver, playground, ada } = await startEcho();
  const shut = await driver.addChannel('shut', { isShut: true });
  await driver.closeDirectMessages(ada);
  const message = outgoing('Hello');

  await expect(playground.sendDirect(ada.id, message)).rejects.toMatchObject({ reason: 'dm_closed' });
  await expect(playground.sendDirect('UNOBODY', message)).rejects.toMatchObject({ reason: 'user_gone' });
  await expect(playground.post(shut.id, message)).rejects.toMatchObject({ reason: 'not_in_channel' });
  await expect(playground.post('CNOWHERE', message)).rejects.toMatchObject({ reason: 'channel_gone' });
});

test.each([
  ['send', { text: '/invit @ada' }, 422, 'There is no command /invit'],
  ['send', { text: '  ' }, 422, 'text'],
  ['send', { text: 'hello', in: '@usher' }, 422, 'Usher reads only commands'],
  ['send', { text: '/members', as: 'nobody' }, 404, 'no such person or channel'],
  ['press', { message: 'old', action: 'add' }, 404, 'That message is gone'],
])('%s with %o is refused, naming the cause', async (endpoint, fields, status, cause) => {
  const { post, origins } = await startEcho();

  const response = await post(endpoint, fields);

  expect([response.statusCode, response.json().detail]).toEqual([status, expect.stringContaining(cause)]);
  expect(origins).toEqual([]);
});

test.each([
  ['application/x-www-form-urlencoded', 'as=dana&in=general&text=/invite'],
  ['text/plain', '{"as":"dana","in":"general","text":"/invite"}'],
])('a body of type %s, which any site could send, runs nothing', async (type, body) => {
  const { server, origins } = await startEcho();

  const response = await server.inject({
    method: 'POST',
    url: '/playground/send',
    headers: { 'content-type': type },
    body,
  });

  expect(response.statusCode).toBe(422);
  expect(origins).toEqual([]);
});

test('an outdated address opens the page as the owner, with relative addresses only', async () => {
  const { server } = await startEcho();

  const { body } = await server.inject('/playground?as=nobody&in=nowhere');

  expect(body).toContain('<title>#general as Dana Reyes');
  expect(body).not.toMatch(/(href|src)="(\/|http)/);
});

test('stopping ends the event stream and refuses commands, until the next start', async () => {
  const { driver, playground, url, chat, post, ada } = await startEcho();
  const events = await fetch(`${url}/playground/events`);

  await playground.sendDirect(ada.id, outgoing('Hello'));
  await playground.stop();

  expect(await events.text()).toBe('data: connected\n\ndata: changed\n\n');
  expect((await post('send', { text: '/members' })).statusCode).toBe(503);

  await playground.start(chat);
  expect((await post('send', { text: '/members' })).statusCode).toBe(200);
  expect(await driver.directMessages(ada)).toHaveLength(1);
});

test('a DM is edited in place', async () => {
  const { driver, playground, ada } = await startEcho();

  await playground.editDirect(await playground.sendDirect(ada.id, outgoing('1 of 2')), outgoing('2 of 2'));

  expect(await driver.directMessages(ada)).toMatchObject([{ text: '2 of 2' }]);
});

test('a private channel is open only to those who were given it, while Usher can reach it', async () => {
  const { driver, playground, post, ada } = await startEcho();
  const { access } = playground;
  const secret = await driver.addTarget('secret');
  const target = { kind: 'channel', externalId: secret.id } as const;
  const adaReads = async () => (await post('read', { as: 'ada', in: 'secret' })).json();

  expect(await adaReads()).toEqual({ isGone: true });
  expect((await post('read', { as: 'ada' })).json().sidebar).not.toContain('secret');
  expect(await access.inspect('acme', target, ada.id)).toMatchObject({ user: { isInChannel: false } });
  expect(await access.inspect('acme', { ...target, externalId: driver.general.id })).toMatchObject({
    isEveryone: true,
  });

  expect(await access.give('acme', target, [ada.id, 'UNOBODY'])).toEqual(new Map([['UNOBODY', 'user_gone']]));
  expect(await adaReads()).toHaveProperty('messages');

  await driver.setOutOfReach(secret, true);
  expect(await access.inspect('acme', target)).toMatchObject({ obstacle: 'not_in_channel' });
  await expect(access.take('acme', target, [ada.id])).rejects.toMatchObject({ reason: 'not_in_channel' });

  await driver.setOutOfReach(secret, false);
  await access.take('acme', target, [ada.id]);
  expect(await adaReads()).toEqual({ isGone: true });
});

test('Usher hears who goes and comes back, unless it is stopped', async () => {
  const { driver, playground, events, ada, dana } = await startEcho();

  await driver.setHolding(dana, await driver.addTarget('secret'), false);
  await driver.depart(ada);
  await driver.comeBack(ada);
  await playground.stop();
  await driver.depart(ada);

  expect(events.map(({ kind }) => kind)).toEqual(['connected', 'left-channel', 'user-gone', 'user-present']);
  expect(await playground.findMissing('acme', [ada.id, dana.id], new AbortController().signal)).toEqual(
    new Set([ada.id]),
  );
});

test('the next process finds everyone still in their channels', async () => {
  const { chat } = await startEcho();
  const [first, second] = [createPlayground(), createPlayground()];

  await first.start(chat);
  await first.access.give('acme', { kind: 'channel', externalId: 'CDESIGN' }, ['UADA']);
  await second.start(chat);

  expect(second.directory.channel('CDESIGN')?.memberIds).toEqual(new Set(['UDANA', 'UADA']));
});

test('the sample people keep their ids between runs, and the bot cannot be played', async () => {
  const playground = createPlayground();

  expect(playground.samplePeople().map(({ externalId }) => externalId)).toEqual([
    'UDANA',
    'UADA',
    'UBO',
    'UCY',
    'UELI',
  ]);
  expect(await playground.findUser('acme', 'UDEPLOY')).toMatchObject({ standing: 'bot' });
  expect(await playground.findUser('elsewhere', 'UDANA')).toBeNull();
});
