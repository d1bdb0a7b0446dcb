import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createAssistant } from '../../src/assistant/create-assistant.js';
import { checkAssistant } from '../../src/cli/doctor/check-assistant.js';
import { readConfig } from '../../src/config.js';
import { ask } from '../../src/core/questions/ask.js';
import { startApi } from '../support/api.js';
import { MODEL_KEY, NEVER, startModelServer } from '../support/model/model-server.js';
import { type AssistantScene, setAssistantScene } from './assistant-scene.js';

const scenes: Record<string, AssistantScene> = {};

beforeAll(async () => {
  scenes.openai = await setAssistantScene('openai', 'gpt-4o-mini');
  scenes.anthropic = await setAssistantScene('anthropic', 'claude-haiku-4-5');
});
afterAll(() => Promise.all(Object.values(scenes).map((scene) => scene.stop())));

/** The same instance with other settings, which is quicker than starting one. */
async function coreWith({ usher }: AssistantScene, env: Record<string, string>, changes = {}) {
  const settings = { ...readConfig(env).assistant, ...changes };
  return { ...usher.core, ...(await createAssistant(usher.core, settings, pino({ level: 'silent' }))) };
}

const actorOf = ({ id }) => ({ personId: id, via: 'api' }) as const;

describe.each([
  ['openai', 0.00042],
  ['anthropic', 0.003],
] as const)('in the wire format of %s', (provider, cost) => {
  test('a model uses a tool, answers, remembers, and is paid for', async () => {
    const { model, newTeam, ask, ok } = scenes[provider];
    const { team, owner } = await newTeam();

    model.script({ tools: { list_members: { search: 'mia' }, team_figures: {} } }, { text: ['Mia ', 'is.'] });
    const { body } = await ask(owner, { team });

    expect(body).toMatchObject({ content: 'Mia is.', handbook_silent: false, offers: [] });
    expect(model.heard[1].results).toMatchObject([
      { items: [{ name: 'Mia', role: 'member' }] },
      { members: 2 },
    ]);
    const usage = await ok(owner, 'GET /ai/usage/stats');
    expect(usage).toMatchObject({
      calls: 1,
      outcomes: { ok: 1 },
      input_tokens: 2_000,
      output_tokens: 200,
      cost,
    });

    await ask(owner, { message: 'Since when?', conversation_id: body.conversation_id });
    expect(model.heard[2]).toMatchObject({
      said: ['user: Who is here?', 'assistant: Mia is.', 'user: Since when?'],
      tools: expect.arrayContaining(['list_members']),
      results: [],
    });
  });

  test('a stream gives each piece before the model has finished', async () => {
    const { model, addUser, stream } = scenes[provider];
    let finish: () => void;
    model.script({ text: ['Good ', 'day.'], ending: new Promise((resolve) => (finish = resolve)) });

    const events = await stream(await addUser('Ada'));
    const [connect, ...chunks] = await events.until(({ content }) => content === 'day.');
    finish();

    expect(chunks).toEqual(['Good ', 'day.'].map((content) => ({ event: 'chunk', content })));
    expect(connect).toEqual({
      event: 'connect',
      conversation_id: expect.any(String),
      message_id: expect.any(String),
    });
    expect(await events.until()).toMatchObject([
      { ...connect, event: 'final', content: 'Good day.' },
      { event: 'complete' },
    ]);
  });

  test('when the client leaves, the call stops, is charged, and keeps nothing', async () => {
    const { model, addUser, stream, ok } = scenes[provider];
    const ada = await addUser('Ada');
    model.script({ text: 'Let me think', ending: NEVER });

    const events = await stream(ada);
    await events.until(({ event }) => event === 'chunk');
    await events.close();
    await model.requests[0].closed;

    await expect
      .poll(() => ok(ada, 'GET /ai/usage/stats'))
      .toMatchObject({ outcomes: { abandoned: 1 }, output_tokens: 3 });
    expect((await ok(ada, 'GET /ai/conversations')).items).toEqual([]);
  });

  test('a failure gives its cause, is tried once, and never shows the key', async () => {
    const { model, addUser, ask, stream, ok, usher } = scenes[provider];
    const ada = await addUser('Ada');

    for (const [move, cause] of [
      [
        { status: 401, message: `Bad key ${MODEL_KEY}, or the-k*****ider` },
        /401: Bad key \[hidden\], or \[hidden\].*_API_KEY/,
      ],
      [{ status: 429, message: 'Slow down' }, /429: Slow down/],
      [{ status: 500, message: 'x'.repeat(9_000) }, /^.{300,400}$/],
      [{ text: 'So', ending: 'error', message: `Overloaded ${MODEL_KEY}` }, /Overloaded \[hidden\]/],
      [{ text: 'So', ending: 'drop' }, /connection to \w+ failed/],
      [{}, /no words/],
    ] as const) {
      model.script(move);
      const { outcome, body } = await ask(ada);
      expect([outcome, body.detail, model.requests.length]).toEqual([
        '502 provider_failed',
        expect.stringMatching(cause),
        1,
      ]);
    }

    model.script({ status: 503, message: MODEL_KEY });
    expect(await (await stream(ada)).until()).toMatchObject([
      { event: 'connect' },
      { event: 'error', code: 'provider_failed', detail: expect.stringContaining('503: [hidden]') },
    ]);
    expect((await ok(ada, 'GET /ai/usage/stats')).outcomes).toEqual({ failed: 7 });
    expect(usher.logs.join()).not.toContain(MODEL_KEY);
  });

  test('a model that takes too long is cut off', async () => {
    const { model, addUser, ask, ok, usher } = scenes[provider];
    const { assistant } = await coreWith(scenes[provider], model.settings(provider), { timeoutMs: 150 });
    const usual = usher.core.assistant;
    Object.assign(usher.core, { assistant });
    onTestFinished(() => void Object.assign(usher.core, { assistant: usual }));

    const ada = await addUser('Ada');
    model.script({ text: 'Well', ending: NEVER });

    expect((await ask(ada)).outcome).toBe('504 timed_out');
    await Promise.all(model.requests.map(({ closed }) => closed));
    expect((await ok(ada, 'GET /ai/usage/stats')).outcomes).toEqual({ timed_out: 1 });
  });

  test('a model that only ever wants tools is made to answer', async () => {
    const { model, newTeam, ask } = scenes[provider];
    const { team, owner } = await newTeam();
    model.script(...Array(5).fill({ tools: { list_requests: {} } }), { text: 'None.' });

    expect((await ask(owner, { team })).body.content).toBe('None.');
    expect(model.heard.map(({ tools }) => tools.length > 0)).toEqual([true, true, true, true, true, false]);
  });
});

test.each([
  ['ollama', '/v1/chat/completions', { authorization: `Bearer ${MODEL_KEY}` }],
  ['openai-compatible', '/v1/chat/completions', { authorization: `Bearer ${MODEL_KEY}` }],
  ['groq', '/v1/chat/completions', { authorization: `Bearer ${MODEL_KEY}` }],
  ['mistral', '/v1/chat/completions', { authorization: `Bearer ${MODEL_KEY}` }],
  ['google', '/v1/models/small:streamGenerateContent?alt=sse', { 'x-goog-api-key': MODEL_KEY }],
] as const)('%s is called at AI_BASE_URL with its own key', async (provider, path, headers) => {
  const { model, addUser } = scenes.openai;
  const core = await coreWith(scenes.openai, { ...model.settings(provider), OPENAI_API_KEY: 'another' });
  model.script();

  const answer = await ask(core, actorOf(await addUser('Ada')), { message: 'Hello?' }).catch(
    (error) => error,
  );
  expect(model.requests).toMatchObject([{ path, headers }]);
  // The server does not speak Google's format.
  expect(answer).toMatchObject(provider === 'google' ? { code: 'provider_failed' } : { text: 'Hello.' });
});

test.each(['openai-compatible', 'openai'] as const)(
  'as %s, a plain server is understood',
  async (provider) => {
    const { model, newTeam } = scenes.openai;
    const core = await coreWith(scenes.openai, model.settings(provider));
    const { team, owner } = await newTeam();

    const whole = (content: object) => ({ raw: { type: 'application/json', body: JSON.stringify(content) } });
    const streamed = (end: string) => ({
      raw: {
        type: 'text/event-stream',
        body: `data: {"choices":[{"index":0,"delta":{"content":"Hi."}}]}\n\n${end}`,
      },
    });
    function answerTo(...moves) {
      model.script(...moves);
      return ask(core, actorOf(owner), { message: 'Who?', team }).then(
        ({ text }) => text,
        ({ code, message }) => `${code}: ${message}`,
      );
    }

    const call = { id: 'one', type: 'function', function: { name: 'team_figures', arguments: '{}' } };
    const messages = [{ content: null, tool_calls: [call] }, { content: 'Two.' }];
    expect(await answerTo(...messages.map((message) => whole({ choices: [{ message }] })))).toBe('Two.');
    expect(model.heard[1].results).toMatchObject([{ members: 2 }]);

    expect(await answerTo(streamed('data: [DONE]\n\n'))).toBe('Hi.');
    expect(await answerTo(whole({ error: 'No such model' }))).toMatch(/^provider_failed.*No such model/);
    expect(await answerTo(whole({}))).toMatch(/^provider_failed.*not a chat completion/);
    if (provider === 'openai-compatible') expect(await answerTo(streamed(''))).toMatch(/^provider_failed/);
  },
);

test('models are listed with prices, searched and paged, and the server is asked once in 30 seconds', async () => {
  const { model, addUser, ok, usher } = scenes.openai;
  const ada = await addUser('Ada');
  model.script();

  const first = await ok(ada, 'GET /ai/models?limit=2');
  expect(first.items).toMatchObject([
    { id: 'openai:gpt-4o-mini', in_use: true, context_window: 128_000, input_price: 0.15, output_price: 0.6 },
    { id: 'openai:small:latest', in_use: false, input_price: null },
  ]);
  expect((await ok(ada, `GET /ai/models?cursor=${first.next_cursor}`)).items[0].id).toBe('openai:large:70b');
  const { items } = await ok(ada, 'GET /ai/models?search=HAIKU%20claude&provider=anthropic');
  expect(new Set(items.map(({ id }) => /^anthropic:.*haiku/.test(id)))).toEqual(new Set([true]));

  expect(await ok(ada, 'GET /ai/health')).toMatchObject({ state: 'up', model: 'openai:gpt-4o-mini' });
  expect(model.requests).toHaveLength(1);
  usher.clock.advance(30_000);
  await ok(ada, 'GET /ai/health');
  expect(model.requests).toHaveLength(2);

  const providers = (await ok(ada, 'GET /ai/providers')).items;
  expect(providers.filter((each) => each.has_key || each.in_use)).toMatchObject([{ id: 'openai' }]);
});

test('the doctor finds a wrong key, a missing model and a server that is away', async () => {
  const server = await startModelServer();
  const examine = async (changes = {}) =>
    (await checkAssistant(readConfig({ ...server.settings('ollama'), ...changes })))[0];

  expect(await examine()).toMatchObject({ verdict: 'ok' });
  expect(await examine(server.settings('anthropic'))).toMatchObject({ verdict: 'ok' });
  expect(await examine({ OLLAMA_API_KEY: 'wrong' })).toMatchObject({
    verdict: 'failure',
    detail: expect.stringContaining('OLLAMA_API_KEY'),
  });
  expect(await examine({ AI_MODEL: 'ollama:tiny' })).toMatchObject({ verdict: 'warning' });
  server.close();
  expect((await examine()).detail).toContain('cannot be reached');
});

test('settings are read as people write them, and each mistake has its cure', () => {
  const config = readConfig({
    AI_MODEL: 'Ollama: llama3.2:3b',
    AI_BASE_URL: 'http://127.0.0.1:9/v1/',
    GROQ_API_KEY: MODEL_KEY,
  });
  expect(config.assistant.chat).toEqual({
    id: 'ollama:llama3.2:3b',
    provider: 'ollama',
    model: 'llama3.2:3b',
    baseUrl: 'http://127.0.0.1:9/v1',
  });
  expect(config.secrets).toContain(MODEL_KEY);

  for (const [env, cure] of [
    [{ AI_MODEL: 'llama3.2:3b' }, 'must be provider:model'],
    [{ AI_MODEL: 'anthropic:x' }, 'needs ANTHROPIC_API_KEY'],
    [{ AI_MODEL: 'groq:x', GROQ_API_KEY: 'cut…off' }, 'Copy it again'],
    [{ AI_MODEL: 'openai-compatible:x' }, 'needs AI_BASE_URL'],
    [{ AI_EMBEDDING_MODEL: 'ollama:x' }, 'needs AI_MODEL'],
    [{ AI_MODEL: 'ollama:x', AI_EMBEDDING_MODEL: 'groq:x' }, 'cannot be from Groq'],
    [{ AI_BASE_URL: 'http://127.0.0.1:9/v1/chat/completions' }, 'only the base'],
    [{ AI_TIMEOUT: '15m' }, '600 seconds or less'],
  ] as const)
    expect(() => readConfig(env)).toThrow(cure);
});

test('with no model, every route of the assistant says so', async () => {
  const { usher, operations, call, addUser } = await startApi();
  onTestFinished(usher.stop);
  const ada = await addUser('Ada');

  const routes = operations.map(({ route }) => route).filter((route) => route.includes(' /ai/'));
  expect(routes).toHaveLength(9);
  for (const route of routes) {
    const { status, body } = await call(
      ada,
      route,
      route.startsWith('POST') ? { message: 'Hello?' } : undefined,
    );
    expect([route, status, body.detail]).toEqual([route, 503, expect.stringContaining('AI_MODEL')]);
  }
});
