import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildWorld, CALLERS, ROUTES, requestFor, type World } from './route-table.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const UNSTORABLE = ['a\0b', 'a\ud800b'];

let world: World;
beforeAll(async () => {
  world = await buildWorld();
});
afterAll(() => world.usher.stop().finally(world.model.close));

test('the table has every route of the OpenAPI document, and no other', () => {
  expect(world.operations.map(({ route }) => route).sort()).toEqual(Object.keys(ROUTES).sort());
});

test('the list of routes says truly which are for instance admins, and has the pages too', async () => {
  const { items } = await world.ok(world.cast.instanceAdmin, 'GET /system/routes');
  const accessTo = Object.fromEntries(items.map((each) => [`${each.method} ${each.path}`, each.access]));

  for (const [route, { refused }] of Object.entries(ROUTES)) {
    const access = accessTo[route.replace(' ', ' /api/v1')];
    if (access === 'Instance admins') expect([refused.owner, refused.moderator], route).toEqual([403, 403]);
    expect(/^Anyone|holds the token/.test(access) || refused.nobody === 401, route).toBe(true);
  }
  expect(accessTo).toMatchObject({
    'GET /health': 'Anyone',
    'POST /invite/:token': 'Whoever holds the token in the address',
    'GET /api/v1/teams/all': 'Instance admins',
  });
});

test.each(Object.entries(ROUTES))('%s is for those who may', async (route, { refused, allowed }) => {
  const codes = { 401: /^401 unauthenticated$/, 403: /^403 forbidden$/, 404: /^404 (invite_)?not_found$/ };
  let request: Awaited<ReturnType<typeof requestFor>> | undefined;

  // Those refused go first, and share one request: if any of them changed something, the next would show it.
  for (const name of [...Object.keys(refused), ...CALLERS.filter((each) => !refused[each])]) {
    const caller = world.cast[name];
    if (!request || !refused[name]) request = await requestFor(world, route, caller);

    const { outcome } = await world.call(refused[name] ? caller : request.as, request.line(), request.body);
    expect(outcome, name).toMatch(codes[refused[name]] ?? allowed ?? /^20[014]$/);
    if (name === 'outsider' && route.includes(':team')) expect(outcome).toBe('404 not_found');
  }
});

test.each(Object.keys(ROUTES))('%s refuses bad input by name', async (route) => {
  const { call, send, cast, operations } = world;
  const { as, body, line } = await requestFor(world, route, cast.owner);
  const { parameters = [], requestBody } = operations.find((operation) => operation.route === route);
  const caller = ROUTES[route].refused.owner ? cast.instanceAdmin : as;
  const refuses = async (field: string, answer) =>
    expect((await answer).outcome).toBe(`422 invalid_input ${field}`);

  const badValues = { limit: ['0', '201', '1.5', 'x'], cursor: ['forged', 'a&cursor=b'], wait: ['maybe'] };
  for (const { name, in: place } of parameters) {
    if (place === 'path') await refuses(name, call(caller, line({ [name]: 'a%00' }), body));
    else {
      for (const value of ['%00', '%ED%A0%80', ...(badValues[name] ?? [])])
        await refuses(name, call(caller, `${line()}?${name}=${value}`, body));
    }
  }
  if (route.startsWith('GET') || requestBody?.content['multipart/form-data']) return;

  await refuses('body', send(caller, line(), '{"name": ', JSON_TYPE));
  await refuses('body', call(caller, line(), null));
  await refuses('content-type', send(caller, line(), '{}', { 'content-type': 'text/plain' }));
  await refuses('surprise', call(caller, line(), { ...body, surprise: 1 }));

  for (const name of Object.keys(requestBody?.content['application/json'].schema.properties ?? {})) {
    for (const value of [{}, 1.5, [UNSTORABLE[0]], ...UNSTORABLE])
      await refuses(name, call(caller, line(), { ...body, [name]: value }));
  }
});

test('what cannot be read at all gets JSON too, and a stranger hears 401 first', async () => {
  const { call, send, cast, team, usher } = world;
  const outcomeOf = async (body, headers = JSON_TYPE) =>
    (await send(cast.owner, 'POST /teams', body, headers)).outcome;
  const deep = '['.repeat(200_000) + ']'.repeat(200_000);

  expect(await outcomeOf(`{"name": ${deep}}`)).toBe('422 invalid_input name');
  expect(await outcomeOf(JSON.stringify({ name: 'x'.repeat(1024 * 1024) }))).toBe('413 too_large body');
  expect(await outcomeOf(Buffer.from('{"name":"\xff"}', 'latin1'))).toBe('422 invalid_input body');
  expect(await outcomeOf('{}', { 'content-type': 'json' })).toBe('422 invalid_input content-type');
  expect(await outcomeOf('{"__proto__": {"name": "x"}}')).toMatch(/^422 invalid_input/);
  expect(await outcomeOf('')).toBe('422 invalid_input name');

  const stranger = await send({ token: 'wrong' }, 'POST /teams', '{', JSON_TYPE);
  expect([stranger.outcome, stranger.headers.get('www-authenticate')]).toEqual([
    '401 unauthenticated',
    'Bearer',
  ]);
  const cookie = `__Host-usher_sign_in=${cast.owner.token}`;
  expect((await send(null, 'GET /auth/me', undefined, { cookie })).status).toBe(401);
  expect(
    (await send(cast.owner, 'POST /auth/verify-email/resend', '', { 'sec-fetch-site': 'cross-site' })).status,
  ).toBe(204);

  for (const line of ['GET /nothing', 'PUT /teams', 'POST /nothing'])
    expect((await call(cast.owner, line)).outcome).toBe('404 not_found');
  expect(await (await fetch(`${usher.url}/health`, { method: 'POST' })).json()).toMatchObject({
    code: 'not_found',
  });
  for (const slug of ['%ED%A0%80', '%', 'x'.repeat(600)])
    expect((await call(cast.owner, `GET /teams/${slug}`)).outcome).toBe('422 invalid_input path');

  const times = [
    '2001-01-01T00:00:00Z',
    '9999-12-31T00:00:00Z',
    '2999-02-30T00:00:00Z',
    '2999-01-01T00:00:00',
    '2999-01-01',
  ];
  const terms = [
    ...times.map((time) => ({ expires_at: time })),
    ...[0, -1, 2 ** 31, 1e300, '5'].map((count) => ({ max_uses: count })),
    { email: '' },
    { note: 'x'.repeat(501) },
  ];
  for (const body of terms) {
    const { outcome } = await call(cast.owner, `POST /teams/${team}/invites`, body);
    expect(outcome).toBe(`422 invalid_input ${Object.keys(body)[0]}`);
  }
  expect((await call(cast.outsider, `POST /teams/${team}/invites`, { max_uses: 0 })).outcome).toBe(
    '404 not_found',
  );
});

test('some fields take more than their route does', async () => {
  const { call, ok, cast, makeTeam } = world;
  const team = `/teams/${await makeTeam()}`;
  const emails = async (caller) => (await ok(caller, `GET ${team}/members`)).items.map(({ email }) => email);

  for (const [line, body] of [
    [`PATCH ${team}`, { who_can_invite: 'members' }],
    [`PATCH ${team}/members/${cast.member.id}`, { role: 'owner' }],
    [`DELETE ${team}/members/${cast.owner.id}`],
    [`POST ${team}/invites`, { email: 'boss@example.com', role: 'owner' }],
    [`PATCH /auth/users/${cast.admin.id}`, { role: 'admin' }],
  ])
    expect((await call(cast.admin, line, body)).status, line).toBe(403);

  const takeover = { password: 'long enough' };
  expect((await call(cast.instanceAdmin, `PATCH /auth/users/${cast.owner.id}`, takeover)).status).toBe(403);
  expect(await emails(cast.member)).toEqual([null, null, cast.member.email]);
  expect(await emails(cast.admin)).toEqual([cast.owner.email, cast.admin.email, cast.member.email]);
  expect((await call(cast.owner, `DELETE ${team}/members/${cast.owner.id}`)).outcome).toBe('409 last_owner');
});

test('/docs shows every route, and loads nothing from elsewhere', async () => {
  const html = await (await fetch(`${world.usher.url}/docs`)).text();

  for (const { operationId } of world.operations) expect(html.split(`id="${operationId}"`)).toHaveLength(2);
  expect(html).not.toMatch(/(src|href)="(https?:)?\/\//);
});
