import { expect, test } from 'vitest';
import { DAY } from '../../src/core/time.js';
import { requireLoopback } from '../../src/http/loopback-guard.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { inviteIdIn, linkIn, setScene, submit } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

const read = async (url) => {
  const response = await fetch(url);
  return [response.status, /<h1>(.*?)<\/h1>/.exec(await response.text())?.[1]];
};

test('opening an invite changes nothing, and its page is private, script-free and escaped', async () => {
  const { chat, usher, dana, ada, lastMessageTo } = await setScene(await startPlaygroundDriver());
  await chat.run(dana, 'team create', { name: '<script>alert(1)</script>' });
  await chat.run(dana, 'invite', { user: ada, note: '<img src=x>' });
  const url = linkIn(await lastMessageTo(ada));

  expect((await fetch(url, { method: 'HEAD' })).status).toBe(200);
  const response = await fetch(`${url}?action=accept`);
  const html = await response.text();

  expect(await usher.core.store.read.member.count()).toBe(1);
  expect(html).not.toMatch(/<script|<img src=x/);
  expect(html).toContain('&lt;img src=x>');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-security-policy': expect.stringContaining("default-src 'none'"),
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
    'x-robots-tag': 'noindex, nofollow',
  });
});

test('each way to be dead has its own page', async () => {
  const { chat, usher, dana, ada, bo, lastMessageTo } = await setScene(await startPlaygroundDriver());
  const [expired, usedUp, revoked] = [
    await chat.run(dana, 'invite', { expires: '1d' }),
    await chat.run(dana, 'invite', { uses: 1 }),
    await chat.run(dana, 'invite'),
  ];
  await chat.run(dana, 'invite', { user: ada });
  const declined = linkIn(await lastMessageTo(ada));

  await submit(declined, { action: 'decline' });
  await submit(linkIn(usedUp), { as: bo.id });
  await chat.run(dana, 'revoke', { invite: inviteIdIn(revoked) });
  await usher.settle(DAY);

  expect(await read(linkIn(expired))).toEqual([410, 'This invite has expired']);
  expect(await read(linkIn(usedUp))).toEqual([410, 'This invite is used up']);
  expect(await read(linkIn(revoked))).toEqual([410, 'This invite was revoked']);
  expect(await read(declined)).toEqual([410, 'This invite was declined']);
  expect(await read(`${usher.url}/invite/${'x'.repeat(43)}`)).toEqual([404, 'No such invite']);
  expect((await submit(declined, { action: 'accept' })).status).toBe(410);
});

test('on a real platform a link’s page shows the line to copy, and lets nobody in by itself', async () => {
  const env = { PUBLIC_URL: 'https://usher.example.com/teams/', RATE_LIMIT_TOKEN_LOOKUP_MAX: '2' };
  const { chat, usher, dana, ada } = await setScene(await startSlackDriver('http'), env);
  const link = linkIn(await chat.run(dana, 'invite'));
  const url = link.replace('https://usher.example.com/teams', usher.url);

  const html = await (await fetch(`${url}).`)).text();
  expect(html).toContain(`/team join ${link.slice(-43)}<`);
  expect(html).toContain('href="/teams/assets/usher.css"');
  expect((await submit(url, { action: 'accept' })).status).toBe(403);
  expect((await submit(url, { as: ada.id })).status).toBe(422);
  expect((await fetch(`${usher.url}/playground`)).status).toBe(404);

  const guesses = [];
  for (const letter of 'abc') guesses.push((await fetch(`${usher.url}/invite/${letter.repeat(43)}`)).status);
  expect(guesses).toEqual([404, 404, 429]);
  expect((await fetch(url)).status).toBe(200);
});

test('the playground answers only loopback callers, to a loopback Host, with no proxy between', async () => {
  const { usher } = await setScene(await startPlaygroundDriver());

  expect(await (await fetch(`${usher.url}/health`)).json()).toMatchObject({ status: 'ok' });
  expect(
    (await fetch(`${usher.url}/playground`, { headers: { 'x-forwarded-for': '127.0.0.1' } })).status,
  ).toBe(403);
  expect(() => requireLoopback('::1', { host: 'localhost:3000' })).not.toThrow();
  expect(() => requireLoopback('127.0.0.1', { host: '127.0.0.1.example.com' })).toThrow(
    'only on its own machine',
  );
  expect(() => requireLoopback('192.0.2.7', { host: 'localhost' })).toThrow('only on its own machine');
});
