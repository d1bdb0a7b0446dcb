import { afterAll, beforeAll, expect, test } from 'vitest';
import { MINUTE } from '../../src/core/time.js';
import { PUBLIC_URL, startApi } from '../support/api.js';
import { startSmtp } from '../support/smtp.js';

const password = 'correct horse';

let smtp: Awaited<ReturnType<typeof startSmtp>>;
let api: Awaited<ReturnType<typeof startApi>>;

beforeAll(async () => {
  smtp = await startSmtp();
  api = await startApi({ ...smtp.env, RATE_LIMITS: 'on', RATE_LIMIT_TOKEN_LOOKUP_MAX: '3' });
});
afterAll(async () => {
  await api.usher.stop();
  await smtp.close();
});

async function tokenMailedTo(address: string) {
  await api.usher.settle();
  return smtp.messages
    .findLast(({ to }) => to === address)
    .links[0].split('/')
    .at(-1);
}

async function newTeam(name: string) {
  const dana = await api.addUser('Dana');
  const { id, slug } = await api.ok(dana, 'POST /teams', { name });
  return { dana, id, team: `/teams/${slug}` };
}

test('invite, mail, register, member, removal', async () => {
  const { ok, call } = api;
  const { dana, id, team } = await newTeam('Design');

  const invite = await ok(dana, `POST ${team}/invites?wait=true`, {
    email: ' Cy@Example.com',
    role: 'admin',
  });
  expect(invite).toMatchObject({
    kind: 'personal',
    email: 'cy@example.com',
    delivery: 'sent',
    invited_by: dana.id,
  });
  expect(Object.keys(invite).filter((key) => key === 'token' || key === 'url')).toEqual([]);

  const token = await tokenMailedTo('cy@example.com');
  expect(await ok(null, `GET /invites/${token}`)).toMatchObject({
    team_name: 'Design',
    invited_by_name: 'Dana',
  });

  const register = (email: string) =>
    call(null, 'POST /auth/register', { email, password, invite_token: token });
  expect((await register('other@example.com')).outcome).toBe('403 wrong_recipient');
  const { status, body } = await register('cy@example.com');
  expect([status, body.user.is_verified, body.team.id, body.team.member_count]).toEqual([201, true, id, 2]);

  const cy = { id: body.user.id, token: body.access_token };
  expect((await ok(dana, `GET ${team}/members`)).items).toMatchObject([
    { person_id: dana.id, role: 'owner' },
    { person_id: cy.id, role: 'admin', invited_by: dana.id, invite_id: invite.id, ends_at: null },
  ]);
  expect(await ok(cy, `POST /invites/${token}/accept`)).toMatchObject({
    outcome: 'already_member',
    team_id: id,
  });
  expect((await ok(dana, `GET ${team}/invites`)).items).toEqual([]);
  expect((await ok(dana, `GET ${team}/invites?status=all`)).items).toMatchObject([
    { status: 'used_up', uses: 1 },
  ]);

  expect((await ok(dana, `GET ${team}/audit?until=2001-01-01T09:00:00+01:00`)).items).toEqual([]);

  const link = await ok(dana, `POST ${team}/invites`, { max_uses: null, expires_at: null });
  expect(link).toMatchObject({ max_uses: null, expires_at: null, url: `${PUBLIC_URL}/invite/${link.token}` });
  await ok(dana, `DELETE ${team}/members/${cy.id}`);
  expect((await call(cy, `GET ${team}`)).outcome).toBe('404 not_found');
  expect((await call(cy, `POST /invites/${link.token}/accept`)).outcome).toBe('403 removed_from_team');
  expect(api.usher.logs.join()).not.toMatch(new RegExp(`${token}|${link.token}|${cy.token}|${password}`));
});

test('a mail that fails is a 502 with the invite, which is then resent', async () => {
  const { ok, call } = api;
  const { dana, team } = await newTeam('Mail');
  const email = 'bo@example.com';

  smtp.goDown();
  const failed = await call(dana, `POST ${team}/invites?wait=true`, { email });
  smtp.comeBack();
  expect(failed.outcome).toBe('502 email_send_failed');
  expect((await call(dana, `POST ${team}/invites`, { email })).outcome).toMatch('409 already_invited');

  const resend = `POST ${team}/invites/${failed.body.invite_id}/resend?wait=true`;
  expect(await ok(dana, resend)).toMatchObject({ status: 'live', delivery: 'sent' });
  const tooSoon = await call(dana, resend);
  expect([tooSoon.outcome, tooSoon.headers.get('retry-after')]).toEqual(['429 rate_limited', '60']);

  await api.usher.settle(10 * MINUTE);
  expect(smtp.messages.filter(({ to }) => to === email)).toHaveLength(1);

  const token = await tokenMailedTo(email);
  await ok(null, `POST /invites/${token}/decline`);
  expect((await call(null, `GET /invites/${token}`)).outcome).toBe('410 invite_declined');
});

test('an account is verified, finds its invites, makes a key, and resets its password', async () => {
  const { ok, call, send } = api;
  const [first, second] = [await newTeam('First'), await newTeam('Second')];
  const email = 'eve@example.com';
  const waiting = await ok(second.dana, `POST ${second.team}/invites?wait=true`, { email });
  const link = await ok(first.dana, `POST ${first.team}/invites`);
  await ok(null, 'POST /auth/register', { email, password, invite_token: link.token });

  const form = new URLSearchParams({ username: email, password, grant_type: 'password' });
  const eve = { token: (await send(null, 'POST /auth/token', form)).body.access_token };
  expect((await ok(eve, 'GET /auth/me/invites')).items).toEqual([]);

  await ok(null, 'POST /auth/verify-email', { token: await tokenMailedTo(email) });
  expect((await ok(eve, 'GET /auth/me/invites')).items).toMatchObject([{ id: waiting.id }]);
  expect((await ok(eve, `POST /auth/me/invites/${waiting.id}/accept`)).outcome).toBe('joined');

  const key = { token: (await ok(eve, 'POST /auth/api-keys')).key };
  const page = await ok(key, 'GET /teams?limit=1');
  const next = await ok(key, `GET /teams?limit=1&cursor=${page.next_cursor}`);
  expect([page.items[0].name, next.items[0].name, next.next_cursor]).toEqual(['First', 'Second', null]);

  expect((await call(eve, 'POST /auth/logout', key)).outcome).toBe('422 invalid_input token');
  await ok(eve, 'POST /auth/logout', eve);
  expect([(await call(eve, 'GET /auth/me')).status, (await call(key, 'GET /auth/me')).status]).toEqual([
    401, 200,
  ]);

  await ok(null, 'POST /auth/password-reset/request', { email });
  const reset = { token: await tokenMailedTo(email), new_password: 'battery staple' };
  await ok(null, 'POST /auth/password-reset/confirm', reset);
  expect((await call(key, 'GET /auth/me')).status).toBe(401);

  const multipart = new FormData();
  multipart.set('username', email);
  multipart.set('password', reset.new_password);
  expect((await send(null, 'POST /auth/token', multipart)).status).toBe(200);
});

test('unknown tokens count against one limit on every route, and a real one still works', async () => {
  const { dana, team } = await newTeam('Limits');
  const { token } = await api.ok(dana, `POST ${team}/invites`);
  const unknown = 'x'.repeat(43);

  const answers = [
    await api.call(null, 'POST /auth/register', { email: 'x@example.com', password, invite_token: unknown }),
    await api.call(dana, `POST /invites/${unknown}/accept`),
    await api.call(null, `POST /invites/${unknown}/decline`),
    await api.call(null, `GET /invites/${unknown}`),
    await api.call(null, `GET /invites/${token}`),
  ];
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 429, 200]);
});
