import { expect, test } from 'vitest';
import { findBearer } from '../../src/accounts/api-keys.js';
import { offerFirstAdmin } from '../../src/accounts/first-admin.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { PASSWORD, setMailScene } from './mail-scene.js';
import { visitorOf } from './visitor.js';

const MARKUP = '"><img src=x>';
const ELSEWHERE = { 'sec-fetch-site': 'cross-site' };
const zoe = { email: 'zoe@example.org', password: PASSWORD, full_name: 'Zoe' };

test('registering, verifying, and answering the invites that were waiting', async () => {
  const { usher, read, olive, inviteByMail, mailedLink, members } = await setMailScene({
    REGISTRATION: 'open',
  });
  const visitor = visitorOf(usher);
  await inviteByMail(zoe.email, { note: MARKUP });
  await inviteByMail(zoe.email, {}, (await createTeam(usher.core, olive, { name: MARKUP })).id);

  const refused = await visitor.post('/register', { ...zoe, full_name: MARKUP, password: 'tiny1' });
  expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('has 5 characters')]);
  expect(refused.html).toContain('value="&quot;>&lt;img src=x>"');
  expect(refused.html).not.toContain('tiny1');
  expect((await visitor.post('/register', { ...zoe, email: 'olive@example.org' })).status).toBe(409);

  const unverified = await visitor.post('/register', zoe);
  expect(unverified.text).toContain('not verified');
  expect(unverified.text).not.toContain('Book Club');

  const [{ id }] = await read.invite.findMany();
  const early = await visitor.post(
    `/account/invites/${id}`,
    { action: 'accept' },
    { 'sec-fetch-site': 'same-origin' },
  );
  expect(early.status).toBe(404);

  const replaced = await mailedLink(zoe.email);
  await visitor.press(unverified, 'Send the link again');
  const link = await mailedLink(zoe.email);
  expect((await visitor.open(replaced)).status).toBe(410);

  await visitor.open(link, { method: 'HEAD' });
  const question = await visitor.open(link);
  expect(await read.account.count({ where: { isVerified: true } })).toBe(1);

  const waiting = await visitor.press(question, 'Verify my address');
  expect(waiting.text).toMatch(/is verified.*Invites waiting.*Book Club/);
  expect(waiting.html).not.toContain('<img src=x');

  const welcome = await visitor.press(await visitor.press(waiting, 'Decline'), 'Accept');
  expect(welcome.heading).toBe('Welcome to Book Club');
  expect(await members()).toEqual(['Olive Marsh', 'Zoe']);
  expect(await read.invite.count({ where: { declinedAt: { not: null } } })).toBe(1);
});

test('signing in, editing the account, and resetting the password', async () => {
  const { usher, read, smtp, mailedLink } = await setMailScene();
  const visitor = visitorOf(usher);
  const olive = { email: 'Olive@example.org', password: PASSWORD };

  const wrong = await visitor.press(await visitor.open('/login?next=/register'), 'Sign in', {
    ...olive,
    password: 'not hers',
  });
  expect([wrong.status, wrong.html.includes(olive.email), wrong.html.includes('not hers')]).toEqual([
    401,
    true,
    false,
  ]);
  expect((await visitor.press(wrong, 'Sign in', olive)).heading).toBe('An account here takes an invite');

  expect((await visitor.press(await visitor.open('/login'), 'Sign in', olive)).heading).toBe('Overview');
  const account = await visitor.open('/account');
  expect(await read.signIn.count()).toBe(1);
  expect((await visitor.press(account, 'Save the name', { full_name: 'Olive M' })).heading).toBe('Olive M');
  expect((await visitor.press(account, 'Save the name', { full_name: 'x'.repeat(81) })).text).toContain(
    'The full name has 81',
  );

  const [key] = /usher_\w{43}/.exec((await visitor.press(account, 'Make the key', { name: 'CI' })).text) ?? [
    '',
  ];
  const listed = await visitor.open('/account');
  expect([listed.html.includes(key), Boolean(await findBearer(usher.core, key))]).toEqual([false, true]);
  await visitor.press(listed, 'Delete');
  expect(await findBearer(usher.core, key)).toBeNull();

  const change = { password: 'second password', current_password: PASSWORD };
  expect(
    (await visitor.press(account, 'Save the password', { ...change, current_password: 'x' })).status,
  ).toBe(401);
  await visitor.press(account, 'Save the password', change);
  const email = 'marsh@example.org';
  const moved = await visitor.press(account, 'Save the address', {
    email,
    current_password: change.password,
  });
  expect(moved.text).toContain(`${email} not verified`);

  const other = visitorOf(usher);
  expect((await other.post(await mailedLink(email))).text).toMatch(
    /Sign in to Usher Your address is verified/,
  );

  const known = await other.post('/forgot-password', { email });
  const unknown = await other.post('/forgot-password', { email: 'nobody@example.org' });
  expect(unknown.html.replace('nobody', 'marsh')).toBe(known.html);

  const link = await mailedLink(email);
  expect(smtp.messages.map(({ to }) => to)).toEqual([email, email]);
  expect(
    (await other.press(await other.open(link), 'Set the password', { new_password: 'short' })).status,
  ).toBe(422);
  expect(await visitor.who()).toBe('Olive M');

  await other.post(link, { new_password: 'third password' });
  expect([await visitor.who(), (await other.open(link)).status]).toEqual([null, 410]);
  await other.post('/login', { email, password: 'third password' });
  expect(await other.who()).toBe('Olive M');
});

test('a closed Usher with no mail says so, gets its first admin once, and takes no form from elsewhere', async () => {
  const { usher, read } = await setMailScene({
    SMTP_URL: '',
    MAIL_FROM: '',
    REGISTRATION: 'closed',
    RATE_LIMIT_TOKEN_LOOKUP_MAX: '1',
  });
  const visitor = visitorOf(usher);
  const setup = `/setup/${await offerFirstAdmin(usher.core)}`;

  expect((await visitor.open('/forgot-password')).text).toContain('sends no mail');
  expect((await visitor.post('/forgot-password', zoe)).status).toBe(503);
  expect(await visitor.post('/register', zoe)).toMatchObject({
    status: 403,
    heading: 'This Usher takes no new accounts',
  });

  const odd = await visitor.open('/login', {
    method: 'POST',
    body: 'email=%00&password=a&password=b',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  expect(odd.status).toBe(401);
  expect((await visitor.post(setup, zoe, ELSEWHERE)).status).toBe(403);

  await visitor.press(await visitor.open(setup), 'Make the admin account', zoe);
  expect(await visitor.who()).toBe('Zoe');
  expect(await read.account.count({ where: { role: 'admin' } })).toBe(1);
  expect([(await visitor.open(setup)).status, (await visitor.open(setup)).status]).toEqual([410, 429]);

  const own = ['name', 'address', 'password', 'verify', 'api-keys', 'api-keys/x/delete', 'invites/x'];
  const open = [
    '/login',
    '/register',
    '/forgot-password',
    '/reset-password/x',
    '/verify-email/x',
    '/confirm-identity/x',
  ];
  for (const path of [...own.map((form) => `/account/${form}`), ...open]) {
    for (const headers of [ELSEWHERE, {}])
      expect((await visitor.post(path, zoe, headers)).text, path).toContain('came from another site');
  }
});
