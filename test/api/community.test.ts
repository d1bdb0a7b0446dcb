import { afterAll, beforeAll, expect, test } from 'vitest';
import { DAY } from '../../src/core/time.js';
import { buildWorld, type World } from './route-table.js';

let world: World;
beforeAll(async () => {
  world = await buildWorld();
});
afterAll(() => world.usher.stop());

async function freshTeam() {
  const { ok, call, cast, makeTeam } = world;
  const team = `/teams/${await makeTeam()}`;

  return {
    team,
    link: (terms = {}, by = cast.admin) => ok(by, `POST ${team}/invites`, terms),
    names: async (query = '') =>
      (await ok(cast.owner, `GET ${team}/members${query}`)).items.map(({ name }) => name),
    outcome: async (...request: Parameters<typeof call>) => (await call(...request)).outcome,
  };
}

test('the join policy decides who may join, and a team with no door does not show', async () => {
  const { ok, call, cast, addUser } = world;
  const { team, link, names, outcome } = await freshTeam();
  const [pat, sam] = [await addUser('Pat'), await addUser('Sam')];
  const setPolicy = (policy) => ok(cast.admin, `PATCH ${team}`, { join_policy: policy });
  const { token } = await link();

  expect(await setPolicy('closed')).toMatchObject({ join_policy: 'closed' });
  expect((await call(pat, `POST ${team}/join`)).body).toEqual(
    (await call(pat, 'POST /teams/nowhere/join')).body,
  );
  expect(await outcome(pat, `POST /invites/${token}/accept`)).toBe('403 team_closed');

  await setPolicy('request');
  expect(await ok(pat, `POST ${team}/join`, { message: 'Hello' })).toMatchObject({
    outcome: 'awaiting_approval',
  });
  expect(await outcome(pat, `GET ${team}`)).toBe('404 not_found');
  const [request] = (await ok(cast.admin, `GET ${team}/requests`)).items;
  expect(request).toMatchObject({ name: 'Pat', message: 'Hello', status: 'pending' });

  expect(await outcome(cast.admin, `POST /teams/${world.team}/requests/${request.id}/approve`)).toBe(
    '404 not_found',
  );
  expect(await ok(cast.admin, `POST ${team}/requests/${request.id}/approve`)).toMatchObject({
    status: 'approved',
    decided_by: cast.admin.id,
  });
  expect(await outcome(cast.owner, `POST ${team}/requests/${request.id}/deny`)).toBe('409 already_decided');

  await setPolicy('open');
  expect(await ok(sam, `POST ${team}/join`)).toMatchObject({ outcome: 'joined' });
  await ok(cast.admin, `DELETE ${team}/members/${sam.id}`);
  expect(await outcome(sam, `POST ${team}/join`)).toBe('403 removed_from_team');
  expect(await names()).toEqual(['Dana', 'Ada', 'Mia', 'Pat']);
});

test('registering with an invite may end in waiting, and a denial gives the use back', async () => {
  const { ok, cast, addUser } = world;
  const { team, link, outcome } = await freshTeam();
  const { id, token } = await link({ requires_approval: true, max_uses: 1 });
  const uses = async () => (await ok(cast.admin, `GET ${team}/invites/${id}`)).uses;

  const registered = await ok(null, 'POST /auth/register', {
    email: 'wait@example.com',
    password: 'long enough',
    invite_token: token,
  });
  expect([registered.outcome, registered.team, await uses()]).toEqual(['awaiting_approval', undefined, 1]);

  const [request] = (await ok(cast.admin, `GET ${team}/requests`)).items;
  await ok(cast.admin, `POST ${team}/requests/${request.id}/deny`);
  expect(await uses()).toBe(0);
  expect((await ok(cast.admin, `GET ${team}/requests?status=all`)).items).toMatchObject([
    { status: 'denied', invite_id: id },
  ]);

  const elsewhere = await link({ domain: '@Example.ORG' });
  expect(await ok(null, `GET /invites/${elsewhere.token}`)).toMatchObject({ domain: 'example.org' });
  expect(await outcome(await addUser('Pat'), `POST /invites/${elsewhere.token}/accept`)).toBe(
    '403 domain_not_allowed',
  );
});

test('a link and a membership are extended, and the membership then ends on time', async () => {
  const { ok, cast, addUser, usher } = world;
  const { team, link, outcome } = await freshTeam();
  const [pat, sam] = [await addUser('Pat'), await addUser('Sam')];
  const inDays = (days) => new Date(usher.clock.now().getTime() + days * DAY).toISOString();
  const { id, token } = await link({ max_uses: 1, membership_seconds: 86_400 });

  expect(await ok(pat, `POST /invites/${token}/accept`)).toMatchObject({ ends_at: inDays(1) });
  expect(await outcome(sam, `POST /invites/${token}/accept`)).toBe('410 invite_used_up');
  expect(
    await ok(cast.admin, `PATCH ${team}/invites/${id}`, { max_uses: 2, expires_at: null }),
  ).toMatchObject({ status: 'live', expires_at: null });
  await ok(sam, `POST /invites/${token}/accept`);

  const patch = `PATCH ${team}/members/${pat.id}`;
  expect(await ok(cast.admin, patch, { extend_seconds: 86_400 })).toMatchObject({ ends_at: inDays(2) });
  expect(await ok(cast.admin, `PATCH ${team}/members/${sam.id}`, { ends_at: null })).toMatchObject({
    ends_at: null,
  });
  expect(await outcome(cast.admin, patch, { extend_seconds: 0 })).toBe('422 invalid_input extend_seconds');
  expect(await outcome(cast.admin, patch, { ends_at: inDays(-1) })).toBe('422 invalid_input ends_at');
  expect(await outcome(cast.admin, patch, { role: 'admin', ends_at: null })).toBe(
    '422 invalid_input ends_at',
  );
  expect(await outcome(cast.admin, patch, {})).toBe('422 invalid_input role');

  usher.clock.advance(2 * DAY);
  expect([await outcome(pat, `GET ${team}`), await outcome(sam, `GET ${team}`)]).toEqual([
    '404 not_found',
    '200',
  ]);
});

test('a leak is traced, previewed and cleaned up', async () => {
  const { ok, cast, addUser } = world;
  const { team, link, names, outcome } = await freshTeam();
  const [pat, sam] = [await addUser('Pat'), await addUser('Sam')];
  await ok(cast.owner, `PATCH ${team}`, { who_can_invite: 'members' });

  const leaked = await link();
  await ok(pat, `POST /invites/${leaked.token}/accept`);
  await ok(sam, `POST /invites/${(await link({}, pat)).token}/accept`);
  expect(await names(`?invite_id=${leaked.id}`)).toEqual(['Pat']);
  expect((await ok(cast.admin, `GET ${team}/tree?invite_id=${leaked.id}`)).items).toMatchObject([
    { name: 'Pat', depth: 0, child_count: 1 },
    { name: 'Sam', depth: 1, invited_by: pat.id },
  ]);

  const revoke = `DELETE ${team}/invites/${leaked.id}`;
  const both = { count: 2, people: [{ name: 'Pat' }, { name: 'Sam' }] };
  expect(await outcome(cast.admin, `${revoke}?dry_run=true`)).toBe('422 invalid_input dry_run');
  expect(await outcome(cast.admin, `${revoke}?cascade=true&dryrun=true`)).toBe('422 invalid_input dryrun');
  expect(await outcome(cast.member, `${revoke}?cascade=true&dry_run=true`)).toBe('403 forbidden');
  expect(await ok(cast.admin, `${revoke}?cascade=true&dry_run=true`)).toMatchObject({
    invite: { status: 'live' },
    removed: both,
  });
  expect(await names()).toHaveLength(5);

  expect(await ok(cast.admin, `${revoke}?cascade=true`)).toMatchObject({
    invite: { status: 'revoked' },
    removed: both,
  });
  expect(await names()).toEqual(['Dana', 'Ada', 'Mia']);
});
