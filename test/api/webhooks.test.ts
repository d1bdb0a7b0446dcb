import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { addDirectly } from '../../src/core/members/add-directly.js';
import { prune } from '../../src/core/prune.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time.js';
import { allowedAddresses, checkedWebhookUrl } from '../../src/core/webhooks/address-guard.js';
import { postWebhook } from '../../src/jobs/post-webhook.js';
import { startApi } from '../support/api.js';
import { startReceiver } from '../support/receiver.js';

let api: Awaited<ReturnType<typeof startApi>>;
beforeAll(async () => {
  api = await startApi({ WEBHOOK_ALLOW_PRIVATE: 'on' });
});
afterAll(() => api.usher.stop());

const running = () => new AbortController().signal;
const policyWith = (addresses: string[], more = {}) => ({
  isPlayground: false,
  allowsPrivate: false,
  resolve: async () => addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 })),
  ...more,
});

async function hookedTeam(events?: string[]) {
  const dana = await api.addUser('Dana');
  const receiver = await startReceiver();
  const { id: teamId } = await api.ok(dana, 'POST /teams', { name: 'Design' });
  const team = `/teams/${teamId}`;
  const { id, secret } = await api.ok(dana, `POST ${team}/webhooks`, { url: receiver.url, events });
  const hook = `${team}/webhooks/${id}`;
  const ok = (line: string, body?: object) => api.ok(dana, line, body);

  return {
    dana,
    ok,
    receiver,
    teamId,
    team,
    hook,
    secret,
    log: async () => (await ok(`GET ${hook}/deliveries`)).items,
  };
}

test('chosen events arrive signed, and neither a token nor the secret is kept or sent', async () => {
  const { ok, receiver, team, teamId, hook, secret, log } = await hookedTeam(['Members', 'invite.created']);
  const ada = await api.addUser('Ada');
  const invite = await ok(`POST ${team}/invites`);
  await api.ok(ada, `POST /invites/${invite.token}/accept`);
  await ok(`DELETE ${team}/invites/${invite.id}`);
  await ok(`POST ${hook}/test`);
  await api.usher.settle();

  const events = receiver.posts.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  expect(receiver.types()).toEqual(['invite.created', 'member.joined', 'webhook.tested']);
  expect(events[1].data).toMatchObject({
    team_id: teamId,
    person_id: ada.id,
    person_email: ada.email,
    invite_id: invite.id,
    via: 'api',
  });
  expect((await log()).map(({ id, status }) => [id, status]).reverse()).toEqual(
    receiver.posts.map(({ headers }) => [headers['webhook-id'], 'delivered']),
  );

  const { read } = api.usher.core.store;
  const kept = JSON.stringify([
    await read.webhook.findMany(),
    await read.job.findMany(),
    await ok(`GET ${hook}`),
    await ok(`GET ${team}/audit`),
    receiver.posts,
    api.usher.logs,
  ]);
  for (const hidden of [secret, invite.token]) expect(kept).not.toContain(hidden);

  const renewed = await ok(`POST ${hook}/secret`);
  await ok(`POST ${hook}/test`);
  await api.usher.settle();
  const { body, headers } = receiver.posts.at(-1);
  expect(() => new Webhook(secret).verify(body, headers)).toThrow();
  expect(new Webhook(renewed.secret).verify(body, headers).type).toBe('webhook.tested');

  const other = await ok('POST /teams', { name: 'Other' });
  await expect(ok(`GET ${hook.replace(teamId, other.id)}`)).rejects.toThrow('not_found');
});

test('a team has ten webhooks at most, and HEAD exports nothing', async () => {
  const { dana, ok, receiver, team } = await hookedTeam(['grant']);
  const add = (events = ['grant']) => api.call(dana, `POST ${team}/webhooks`, { url: receiver.url, events });

  expect((await add(['grants.given'])).outcome).toBe('422 invalid_input events');
  const answers = await Promise.all(Array.from({ length: 11 }, () => add()));
  expect(answers.filter(({ status }) => status === 201)).toHaveLength(9);

  await api.call(dana, `HEAD ${team}/members.csv`);
  expect(await ok(`GET ${team}/audit.csv?action=team.exported`)).toMatch(
    /^at,.*\r\n.*the audit trail.*\r\n$/,
  );
});

test('a slow receiver holds up only itself', async () => {
  const [slow, quick] = [await hookedTeam(), await hookedTeam()];
  const held = new Promise((resolve) => (slow.receiver.answer = resolve));
  const heard = new Promise((resolve) => (quick.receiver.answer = (response) => resolve(response.end())));

  await slow.ok(`POST ${slow.hook}/test`);
  const response = await held;
  await quick.ok(`POST ${quick.hook}/test`);
  await heard;
  expect((await slow.log())[0]).toMatchObject({ status: 'pending', attempts: 0 });

  response.end();
  await api.usher.settle();
  expect((await slow.log())[0].status).toBe('delivered');
});

test('a retry keeps its id, honours Retry-After, follows no redirect, and names nobody who was erased', async () => {
  const { receiver, teamId, log } = await hookedTeam(['member.joined']);
  const { usher } = api;
  const [zed, root] = [await api.addUser('Zed'), await api.addUser('Root', 'admin')];

  receiver.answer = (response) => response.writeHead(307, { location: `${receiver.url}/elsewhere` }).end();
  await addDirectly(usher.core, OPERATOR, teamId, zed.id);
  await usher.settle();
  expect((await log())[0]).toMatchObject({
    status: 'pending',
    last_error: expect.stringContaining('no redirect'),
  });

  receiver.answer = (response) => response.writeHead(429, { 'retry-after': '600' }).end();
  await usher.settle(5 * SECOND);
  await usher.settle(9 * MINUTE);
  expect(receiver.posts).toHaveLength(2);

  await api.ok(root, `DELETE /auth/users/${zed.id}`);
  receiver.answer = (response) => response.end();
  await usher.settle(MINUTE);
  const [delivery] = await log();
  expect(delivery).toMatchObject({ status: 'delivered', attempts: 3, last_error: null });
  expect(receiver.posts.map(({ path, headers }) => [path, headers['webhook-id']])).toEqual(
    Array(3).fill(['/hook', delivery.id]),
  );
  expect(receiver.posts.map(({ body }) => /Zed|zed\d+@/.test(body))).toEqual([true, true, false]);
});

test('410 turns a webhook off, and what failed can be sent again once it is on', async () => {
  const { ok, receiver, team, hook, log } = await hookedTeam(['invite']);
  receiver.answer = (response) => response.writeHead(410).end();
  await ok(`POST ${team}/invites`);
  await api.usher.settle();
  await ok(`POST ${team}/invites`);

  const [delivery, ...more] = await log();
  expect([delivery.status, more, (await ok(`GET ${hook}`)).enabled]).toEqual(['failed', [], false]);
  await expect(ok(`POST ${hook}/deliveries/${delivery.id}/redeliver`)).rejects.toThrow('Turn it on');

  receiver.answer = (response) => response.end();
  await ok(`PATCH ${hook}`, { enabled: true });
  await ok(`POST ${hook}/deliveries/${delivery.id}/redeliver`);
  await api.usher.settle();
  expect(await log()).toMatchObject([{ id: delivery.id, status: 'delivered', attempts: 2 }]);
});

test('a receiver that takes nothing for days is turned off, and its log is pruned in the end', async () => {
  const { ok, receiver, hook } = await hookedTeam();
  const { usher } = api;
  const { read } = usher.core.store;
  receiver.answer = (response) => response.writeHead(500).end();
  const { id } = await ok(`POST ${hook}/test`);

  for (const wait of [MINUTE, MINUTE, 5 * MINUTE, HOUR, 2 * HOUR, 6 * HOUR, DAY, DAY, DAY])
    await usher.settle(wait);
  const delivery = await read.webhookDelivery.findUnique({
    where: { id },
    include: { webhook: { include: { team: true } } },
  });
  expect(delivery).toMatchObject({
    status: 'failed',
    attempts: 10,
    webhook: { disabledAt: usher.clock.now(), team: { webhookCount: 0 } },
  });

  usher.clock.advance(30 * DAY);
  await prune(usher.core);
  expect(await read.webhookDelivery.count({ where: { id } })).toBe(0);
});

test('a connection looks its name up anew, waits only so long, and reads no body', async () => {
  const receiver = await startReceiver();
  const post = (more, timeout?: number) =>
    postWebhook(
      policyWith(['127.0.0.1'], more),
      { url: receiver.url.replace('127.0.0.1', 'hooks.test'), headers: {}, body: '{}' },
      running(),
      timeout,
    );

  const overTls = { url: receiver.url.replace('http:', 'https:'), headers: {}, body: '{}' };
  expect(await postWebhook(policyWith(['127.0.0.1'], { allowsPrivate: true }), overTls, running())).toEqual({
    error: expect.stringContaining('does not speak TLS'),
  });

  expect((await post({})).error).toContain('private or reserved');
  expect((await post({ allowsPrivate: true, isPlayground: true })).error).toContain('playground');
  expect((await post({ resolve: () => new Promise(() => {}) }, 1)).error).toContain('did not answer');
  expect(receiver.posts).toEqual([]);

  receiver.answer = (response) => response.write('and so on, for ever');
  expect(await post({ allowsPrivate: true })).toEqual({ status: 200 });
  receiver.answer = (response) => response.writeHead(101, { connection: 'upgrade', upgrade: 'x' }).end();
  expect((await post({ allowsPrivate: true })).error).toContain('closed the connection');
  receiver.answer = () => {};
  expect((await post({ allowsPrivate: true }, 20)).error).toContain('did not answer');
});

// Decisions only: nothing here connects.
test('the guard passes public addresses alone, however they are written', async () => {
  const PUBLIC = ['93.184.216.34', '2606:4700::1'];
  const barred =
    `127.0.0.1 0.0.0.0 10.0.0.1 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 198.18.0.1 224.0.0.1
    255.255.255.255 :: ::1 fe80::1 fd00::1 fec0::1 ff02::1 ::ffff:10.0.0.1 ::7f00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1`.split(
      /\s+/,
    );

  for (const address of barred) {
    const literal = address.includes(':') ? `[${address}]` : address;
    await expect(checkedWebhookUrl(policyWith([]), `https://${literal}/`), address).rejects.toThrow(
      'private',
    );
    await expect(
      checkedWebhookUrl(policyWith([...PUBLIC, address]), 'https://hooks.test/'),
      address,
    ).rejects.toThrow('private');
  }
  for (const host of ['2130706433', '0x7f.1', '0177.0.0.1', '127.1', 'LOCALHOST.', 'a.localhost'])
    await expect(checkedWebhookUrl(policyWith(PUBLIC), `https://${host}/`), host).rejects.toThrow('private');

  for (const url of [
    '',
    'hooks.test',
    'ftp://hooks.test',
    'http://hooks.test',
    'https://a:b@hooks.test',
    'https://hooks.test/a b',
    `https://hooks.test/${'x'.repeat(500)}`,
  ])
    await expect(checkedWebhookUrl(policyWith(PUBLIC), url), url).rejects.toMatchObject({
      extra: { field: 'url' },
    });

  expect(await checkedWebhookUrl(policyWith(PUBLIC), ' HTTPS://Hooks.test/a?b#c ')).toBe(
    'https://hooks.test/a?b',
  );
  expect(await allowedAddresses(policyWith(PUBLIC), new URL('https://hooks.test'))).toHaveLength(2);
});
