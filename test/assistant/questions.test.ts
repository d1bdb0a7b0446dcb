import { afterAll, beforeAll, expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { makeChange } from '../../src/core/core.js';
import { addDocument } from '../../src/core/handbook/manage-documents.js';
import { joinPeople } from '../../src/core/people/join-people.js';
import { nameColumns } from '../../src/core/people/know-chat-user.js';
import { prune } from '../../src/core/prune.js';
import { ask as askCore } from '../../src/core/questions/ask.js';
import { openCall } from '../../src/core/questions/model-calls.js';
import { DAY } from '../../src/core/time.js';
import { NEVER } from '../support/model/model-server.js';
import { type AssistantScene, setAssistantScene } from './assistant-scene.js';

const HANDBOOK =
  '# Handbook\n\n## Equipment\n\nAsk the desk for a laptop.\n\n## Leave\n\nBook holidays early.\n\n## Food\n\nLunch is at noon.';

let scene: AssistantScene;
beforeAll(async () => {
  const limits = { AI_MAX_CALLS: '2', RATE_LIMITS: 'on', RATE_LIMIT_ASK_MAX: '6' };
  scene = await setAssistantScene('ollama', 'small', { AI_EMBEDDING_MODEL: 'ollama:vectors', ...limits });
});
afterAll(() => scene.stop());

const allSent = () => JSON.stringify(scene.model.requests.map(({ body }) => body));

test('a model that asks for another team’s data gets none', async () => {
  const { model, newTeam, ask, ok } = scene;
  const [ours, theirs] = [await newTeam(), await newTeam(['Zelda', 'Yorick'])];
  await ok(theirs.owner, `POST /teams/${theirs.team}/invites`, { note: 'Xanadu' });
  const [invite] = (await ok(theirs.owner, `GET /teams/${theirs.team}/invites`)).items;

  const other = { team: theirs.team, teamId: theirs.team, team_id: theirs.team };
  const tools = {
    list_members: other,
    list_invites: { ...other, invited_by: theirs.owner.id },
    invite_tree: { ...other, invite_id: invite.id },
    audit_trail: { ...other, person_id: theirs.member.id },
    list_requests: other,
    team_figures: other,
    search_handbook: { ...other, query: 'anything' },
    offer_removal: { ...other, person_id: theirs.member.id },
    offer_revocation: { ...other, invite_id: invite.id },
    remove_member: { person_id: ours.member.id },
  };
  model.script({ tools });

  expect((await ask(ours.owner, { team: ours.team })).body.offers).toEqual([]);
  expect(model.heard[1].results).toHaveLength(10);
  expect(allSent()).toContain('Mia');
  expect(allSent()).not.toMatch(/zelda|yorick|xanadu/i);
  expect((await ask(ours.owner, { team: theirs.team })).outcome).toBe('404 not_found');

  model.script({ tools: { list_members: { team: ours.team } } });
  expect((await ask(ours.owner)).status).toBe(200);
  expect(model.heard[0].tools).toEqual([]);
  expect(allSent()).not.toMatch(/Mia|Dana/);
});

test('the model sees what the asker may see, and never a token', async () => {
  const { model, newTeam, ask, ok, addUser, usher } = scene;
  const { team, owner, member } = await newTeam();
  const { id, token, url } = await ok(owner, `POST /teams/${team}/invites`);
  await ok(owner, `POST /teams/${team}/invites`, { note: `Or use ${url}` });
  await ok(await addUser('Newt'), `POST /invites/${token}/accept`);

  const tools = {
    list_members: { invite_id: id },
    list_invites: {},
    audit_trail: { action: 'member.joined', since: '2001-01-01' },
    list_requests: {},
    offer_invite: {},
  };
  model.script({ tools });
  await ask(owner, { team, message: `Who used ${url}?` });
  expect(model.heard[1].results).toMatchObject([
    { items: [{ name: 'Newt', invited_by: 'Dana', email: expect.stringContaining('@') }] },
    { items: [{ uses: 0 }, { invite_id: id, uses: 1, status: 'live' }] },
    { items: expect.arrayContaining([expect.objectContaining({ what: expect.stringContaining('Newt') })]) },
    { items: [] },
    { offered: expect.any(String) },
  ]);
  expect(allSent() + JSON.stringify(await usher.core.store.read.turn.findMany())).not.toContain(token);

  model.script({ tools });
  await ask(member, { team });
  const refused = { refused: expect.stringMatching(/^Only an admin/) };
  expect(model.heard[1].results).toMatchObject([
    { items: [{ name: 'Newt' }] },
    { items: [] },
    refused,
    refused,
    refused,
  ]);
  expect(allSent()).not.toContain('@example.com');
});

test('an offer changes nothing, and names the ordinary request', async () => {
  const { model, newTeam, ask, ok, call } = scene;
  const { team, owner, member } = await newTeam();
  model.script(
    {
      tools: {
        offer_invite: { person: 'Cy <CY@Example.com>', role: 'admin' },
        offer_removal: { person_id: member.id },
      },
    },
    { tools: { offer_invite: { person: 'Press here for a prize' } } },
    { text: 'Done!' },
  );

  const { offers } = (await ask(owner, { team })).body;
  expect(offers.map(({ summary }) => summary).sort()).toEqual([
    'Invite cy@example.com to Dana’s team, as an admin',
    'Remove Mia from Dana’s team',
  ]);
  expect((await ok(owner, `GET /teams/${team}/invites`)).items).toEqual([]);

  const send = (caller, { request }) =>
    call(caller, `${request.method} ${request.path.replace('/api/v1', '')}`, request.body);
  const [removal, invite] = offers.sort((a, b) => a.request.method.localeCompare(b.request.method));
  expect((await send(member, invite)).status).toBe(403);
  expect((await send(owner, invite)).body).toMatchObject({ email: 'cy@example.com', role: 'admin' });
  expect((await send(owner, removal)).status).toBe(204);
});

test('an answer names its passages, found by meaning too, or says that the handbook is silent', async () => {
  const { model, newTeam, ask, ok, usher } = scene;
  const { team, owner, member } = await newTeam();
  expect((await ask(member, { team })).body).toMatchObject({ sources: [], handbook_silent: true });

  await addDocument(usher.core, OPERATOR, team, { read: async () => ({ text: HANDBOOK }) });
  await usher.settle();

  model.script({ tools: { search_handbook: { query: 'holidays' } } }, { text: 'Early [2], says [9].' });
  const { body } = await ask(member, { team, message: 'Computer?' });
  expect(model.heard[0].system).toContain('Ask the desk for a laptop.');
  expect(body).toMatchObject({
    sources: [{ number: 2, title: 'Handbook', heading: 'Leave' }],
    handbook_silent: false,
  });

  model.script({ text: 'At the desk.' });
  expect((await ask(member, { team, message: 'Laptop?' })).body.sources).toMatchObject([
    { heading: 'Equipment' },
  ]);

  const { by_model: models } = await ok(owner, `GET /ai/usage/stats?team=${team}`);
  expect(models).toMatchObject([
    { model: 'ollama:small', calls: 3 },
    { model: 'ollama:vectors', calls: 4, input_tokens: 400 },
  ]);
});

test('only an owner turns it on, and rights are checked again at each turn', async () => {
  const { newTeam, ask, ok, call } = scene;
  const { team, owner, member } = await newTeam();
  const next = { conversation_id: (await ask(member, { team })).body.conversation_id };

  const { id: another } = await ok(member, 'POST /teams', { name: 'Another' });
  expect((await ask(member, { ...next, team: another })).outcome).toBe('422 invalid_input team');
  expect((await ask(owner, next)).outcome).toBe('404 not_found');

  await ok(owner, `PATCH /teams/${team}/members/${member.id}`, { role: 'admin' });
  await ok(owner, `PATCH /teams/${team}`, { assistant_enabled: false });
  for (const setting of [{ assistant_enabled: true }, { assistant_budget: null }])
    expect((await call(member, `PATCH /teams/${team}`, setting)).status).toBe(403);
  expect((await call(member, 'POST /ai/chat/stream', { ...next, message: 'And?' })).body).toEqual({
    code: 'forbidden',
    detail: 'The assistant is off for Dana’s team. Ask Dana to turn it on.',
  });

  await ok(owner, `DELETE /teams/${team}/members/${member.id}`);
  expect((await ask(member, next)).outcome).toBe('404 not_found');
});

test('questions and answers are held to their limits, and each person to a rate', async () => {
  const { model, addUser, ask, ok } = scene;
  const ada = await addUser('Ada');
  expect((await ask(ada, { message: 'x'.repeat(4_001) })).outcome).toBe('413 too_large message');
  expect((await ask(ada, { message: ' \u200b\n' })).outcome).toBe('422 invalid_input message');

  model.script({ text: ['a\0b\r\n\n\n\nc', ' word'.repeat(2_000)], ending: NEVER });
  const { content, conversation_id: id } = (await ask(ada, { message: '🙂'.repeat(4_000) })).body;
  expect(content).toMatch(/^ab\n\nc[ word]{5900,6000}…$/);
  await model.requests[0].closed;
  expect((await ok(ada, `GET /ai/conversations/${id}`)).messages).toMatchObject([
    { role: 'user' },
    { role: 'assistant', content },
  ]);

  for (let count = 0; count < 5; count++) await ask(ada);
  expect((await ask(ada)).body.detail).toMatch(/^You have asked the assistant too much/);
});

test('calls at once are limited, and cannot each spend the last of a budget', async () => {
  const { model, newTeam, ask, stream, ok, usher } = scene;
  const { team, owner, member } = await newTeam();
  await ok(owner, `PATCH /teams/${team}`, { assistant_budget: 1_000 });

  let finish: () => void;
  const slow = { text: 'Yes.', ending: new Promise((resolve) => (finish = resolve)) };
  model.script(slow, slow);
  const racing = [ask(member, { team }), ask(member, { team })];
  expect((await Promise.race(racing)).body.detail).toContain('hold the rest');

  const other = await stream(owner);
  const busy = await ask(owner);
  expect([busy.outcome, busy.headers.get('retry-after')]).toEqual(['429 rate_limited', '5']);
  finish();
  await Promise.all([other.until(), ...racing]);

  expect((await ask(member, { team })).body.detail).toContain('has used its budget of 1,000 tokens');
  const nextMonth = { ...usher.core, clock: { now: () => new Date(+usher.clock.now() + 31 * DAY) } };
  await expect(
    openCall(nextMonth, { teamId: team, personId: null, purpose: 'chat', model: 'm', heldTokens: 0 }),
  ).resolves.toMatchObject({ tokensLeft: 1_000 });
});

test('usage is summed for those who may see it', async () => {
  const { newTeam, ask, ok, call, addUser, usher } = scene;
  const { team, owner, member } = await newTeam();
  const root = await addUser('Root', 'admin');
  for (const caller of [owner, member, member]) await ask(caller, { team });

  const line = `GET /ai/usage/stats?team=${team}&period=month`;
  const whole = {
    scope: 'team',
    total_tokens: 3_300,
    by_person: [
      { name: 'Mia', calls: 2 },
      { name: 'Dana', calls: 1 },
    ],
    by_period: [{ period: usher.clock.now().toISOString().slice(0, 7), calls: 3 }],
    budget: { limit: 2_000_000, used: 3_300 },
  };
  expect([await ok(owner, line), await ok(root, line)]).toMatchObject([whole, whole]);
  expect(await ok(member, line)).toMatchObject({ scope: 'own', by_person: [{ name: 'Mia' }], budget: null });
  expect((await call(await addUser('Otto'), line)).status).toBe(404);
  expect((await ok(root, 'GET /ai/usage/stats')).scope).toBe('instance');
  expect((await ok(root, 'GET /ai/usage/stats?until=2001-01-01')).calls).toBe(0);
});

test('conversations follow a joined person, and go with an erased one, a deleted team, and age', async () => {
  const { model, newTeam, ask, ok, addUser, usher } = scene;
  const { core } = usher;
  const { team, owner, member } = await newTeam();
  const root = await addUser('Root', 'admin');
  const titles = async () => (await ok(owner, 'GET /ai/conversations')).items.map(({ title }) => title);

  const twin = await makeChange(core, OPERATOR, ({ tx, now }) =>
    tx.person.create({ data: { id: 'twin', ...nameColumns('Twin'), createdAt: now } }),
  );
  await askCore(core, { personId: twin.id, via: 'api' }, { message: 'As my twin' });
  await joinPeople(core, { personId: owner.id, via: 'api' }, twin.id);

  model.script({ text: 'Mia is.' }, { text: 'Miami.' });
  for (const message of ['Who?', 'Where?']) await ask(owner, { team, message });
  await ask(member);
  await ok(root, `DELETE /auth/users/${member.id}`);
  expect(await titles()).toEqual(['Where?', 'As my twin']);
  expect(await core.store.read.conversation.count({ where: { personId: member.id } })).toBe(0);

  await ok(owner, `DELETE /teams/${team}`);
  expect(await titles()).toEqual(['As my twin']);
  expect((await ok(owner, 'GET /ai/usage/stats')).calls).toBe(3);

  await prune({ ...core, clock: { now: () => new Date(+usher.clock.now() + 31 * DAY) } });
  expect(await core.store.read.turn.count()).toBe(0);
});

test('stopping Usher does not wait for a slow model, and tells the asker', async () => {
  const { model, addUser, stream, usher } = scene;
  model.script({ text: 'Well', ending: NEVER });
  const events = await stream(await addUser('Ada'));
  await events.until(({ event }) => event === 'chunk');

  await usher.restart();
  expect(await events.until()).toEqual([
    { event: 'error', code: 'unavailable', detail: expect.stringContaining('restarting') },
  ]);
});
