import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../src/core/time.js';
import { nextPath } from '../../src/http/browser/next-path.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { linkIn, setScene, submit } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { visitorOf } from './visitor.js';

async function signedInAs({ chat, usher }, user, visitor = visitorOf(usher)) {
  await visitor.press(await visitor.open(linkIn(await chat.run(user, 'team login'))), 'Sign in');
  return visitor;
}

test('a link from chat signs in once, by POST, until sign-out, replacement, departure or 30 days', async () => {
  const scene = await setScene(await startSlackDriver('http'));
  const { chat, usher, ada, bo, cy } = scene;
  const visitor = visitorOf(usher);
  const link = linkIn(await chat.run(ada, 'team login'));

  const page = await visitor.open(link);
  expect(await visitor.who()).toBeNull();
  expect((await visitor.press(page, 'Sign in as Ada')).text).toContain('ada@example.com');
  expect((await submit(link, {})).status).toBe(410);

  const [[name, token]] = visitor.cookies;
  expect(JSON.stringify([await usher.core.store.read.signIn.findMany(), usher.logs])).not.toContain(token);

  await signedInAs(scene, bo, visitor);
  expect(await visitor.who()).toBe('Bo Chen');
  expect(await usher.core.store.read.signIn.count()).toBe(1);

  const copy = visitorOf(usher);
  copy.cookies.set(name, visitor.cookies.get(name) ?? '');
  await visitor.press(await visitor.open('/account'), 'Sign out');
  expect([visitor.cookies.size, await copy.who()]).toEqual([0, null]);

  await signedInAs(scene, cy, visitor);
  const unused = linkIn(await chat.run(cy, 'team login'));
  await chat.depart(cy);
  await expect.poll(() => visitor.who()).toBeNull();
  expect((await submit(unused, {})).status).toBe(410);

  await signedInAs(scene, ada, visitor);
  const late = linkIn(await chat.run(bo, 'team login'));
  usher.clock.advance(10 * MINUTE);
  expect((await visitor.open(late)).heading).toBe('This sign-in link no longer works');
  usher.clock.advance(29 * DAY);
  expect(await visitor.who()).toBe('Ada Lovelace');
  usher.clock.advance(DAY);
  expect(await visitor.who()).toBeNull();
});

test('no other site can send a form, and a personal invite ignores who is signed in', async () => {
  const scene = await setScene(await startPlaygroundDriver());
  const { chat, usher, dana, ada, bo, cy, lastMessageTo, roster } = scene;
  const visitor = await signedInAs(scene, bo);
  const link = linkIn(await chat.run(cy, 'team login'));
  expect([...visitor.cookies.keys()]).toEqual(['usher_playground_sign_in']);

  const refused = [
    await visitor.post('/logout'),
    await visitor.post('/logout', { form_token: 'é'.repeat(64) }),
    await visitor.post('/logout', {}, { 'sec-fetch-site': 'same-site' }),
    await visitorOf(usher).post(link, {}, { 'sec-fetch-site': 'cross-site' }),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);

  await chat.run(dana, 'invite', { people: [ada, cy] });
  const invite = linkIn(await lastMessageTo(ada));
  expect((await visitor.open(`${invite}/qr`)).status).toBe(404);
  await visitor.press(await visitor.open(invite), 'Accept');
  const bare = await fetch(linkIn(await lastMessageTo(cy)), { method: 'POST' });

  expect([bare.status, bare.headers.getSetCookie()]).toEqual([200, []]);
  expect(await roster()).toMatch(/^(?=.*Ada Lovelace)(?=.*Cy Okafor)(?!.*Bo Chen)/s);
  expect(await visitor.who()).toBe('Bo Chen');
});

test.each([
  [
    'https://usher.example.com',
    /^__Host-usher_sign_in=\w{43}; Max-Age=2592000; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
    '/home',
  ],
  [
    'http://usher.example.com/teams/',
    /^usher_sign_in=\w{43}; Max-Age=2592000; Path=\/teams; HttpOnly; SameSite=Lax$/,
    '/teams/home',
  ],
])('the cookie follows a PUBLIC_URL of %s', async (PUBLIC_URL, cookie, location) => {
  const { chat, usher, ada } = await setScene(await startSlackDriver('http'), { PUBLIC_URL });
  const ticket = linkIn(await chat.run(ada, 'team login')).slice(-43);

  const { headers } = await fetch(`${usher.url}/login/${ticket}`, { method: 'POST', redirect: 'manual' });

  expect(headers.get('set-cookie')).toMatch(cookie);
  expect(headers.get('location')).toBe(location);
  expect((await submit(`${usher.url}/auth/slack`, {})).status).toBe(404);
});

test('`next` never leaves Usher', () => {
  const foreign = [
    '//example.com',
    '/\\example.com',
    '/\t/example.com',
    'https://example.com',
    '/../x',
    '/%2E%2E/x',
    '/a\n',
    ['/a'],
  ];

  expect(new Set(foreign.map(nextPath))).toEqual(new Set(['/home']));
  expect(nextPath('/dashboard?team=acme')).toBe('/dashboard?team=acme');
});
