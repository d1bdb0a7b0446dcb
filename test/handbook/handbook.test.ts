import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { addDocument } from '../../src/core/handbook/manage-documents.js';
import { searchHandbook } from '../../src/core/handbook/search-handbook.js';
import { MAX_PASSAGES_KEPT, teamIndex } from '../../src/core/handbook/team-index.js';
import { MAX_DOCUMENTS, MAX_PASSAGES } from '../../src/core/limits.js';
import { Refusal } from '../../src/core/refusal.js';
import { MINUTE } from '../../src/core/time.js';
import { COOKIE, setDashboardScene } from '../http/dashboard-scene.js';
import { visitorOf } from '../http/visitor.js';
import { apiOf } from '../support/api.js';

const SAMPLE = readFileSync(new URL('sample.md', import.meta.url), 'utf8');
const TOPICS = [/laptop|computer/i, /vacation|holiday/i, /receipt/i, /network/i, /sick/i, /welcome/i, /dog/i];

let scene: Awaited<ReturnType<typeof setDashboardScene>>;
let api: Awaited<ReturnType<typeof apiOf>>;
beforeAll(async () => {
  scene = await setDashboardScene();
  api = await apiOf(scene.usher);
});
beforeEach(async () => {
  await scene.usher.settle();
  Object.assign(scene.core, { embedder: undefined, assistant: undefined });
  await scene.core.store.write((tx) => tx.handbookDocument.deleteMany());
});
afterAll(() => scene.usher.stop());

async function newHandbook() {
  const { core, dana, usher } = scene;
  const made = await scene.newTeam();
  const path = `/teams/${made.team.id}/handbook`;

  return {
    ...made,
    path,
    list: async () => (await api.ok(dana, `GET ${path}`)).items,
    setAssistant: (assistantEnabled: boolean) =>
      core.store.write((tx) => tx.rows.update('Team', { id: made.team.id }, { assistantEnabled })),

    async add(text = SAMPLE, query = '') {
      const added = await api.ok(dana, `POST ${path}${query}`, { text });
      await usher.settle();
      return added;
    },

    async search(question: string) {
      const { items } = await api.ok(dana, `GET ${path}/search?q=${encodeURIComponent(question)}`);
      return items.map(({ heading }) => heading);
    },
  };
}

/** Like many real models, it puts unrelated texts fairly near each other. */
function useEmbedder(model = 'first', before = async (_request) => {}) {
  const sent: string[] = [];

  scene.core.embedder = {
    model,
    async embed(request) {
      await before(request);
      sent.push(...request.texts);
      return request.texts.map((text) => [2, ...TOPICS.map((topic) => Number(topic.test(text)))]);
    },
  };
  return sent;
}

test('a document is added, indexed, found, replaced and deleted, in its own team alone', async () => {
  const { dana, core } = scene;
  const { path, team, add, list, search } = await newHandbook();
  const other = await newHandbook();
  const otherProcess = { ...core, store: { ...core.store } };
  const elsewhere = async () =>
    (await searchHandbook(otherProcess, dana, team.id, 'laptop')).map(({ text }) => text);

  const { id, ...added } = await add();
  expect(added).toMatchObject({ title: 'Onboarding', status: 'waiting', passages: 6, passages_indexed: 0 });
  expect(await list()).toMatchObject([{ status: 'ready', passages_indexed: 6 }]);
  expect((await api.ok(dana, `GET ${path}/${id}`)).text).toBe(SAMPLE.trim());
  expect(await search('How do I get a laptop?')).toEqual(['Equipment › Laptops']);
  expect(await elsewhere()).toHaveLength(1);

  expect(await other.search('laptop')).toEqual([]);
  for (const method of ['GET', 'DELETE'])
    expect((await api.call(dana, `${method} ${other.path}/${id}`)).status).toBe(404);

  const edited = '# ONBOARDING\nBring your own laptop.';
  expect((await api.call(dana, `POST ${path}`, { text: edited })).outcome).toBe('422 invalid_input title');
  expect((await add(edited, '?replace=true')).id).toBe(id);
  expect(await elsewhere()).toEqual(['Bring your own laptop.']);

  await api.ok(dana, `DELETE ${path}/${id}`);
  expect(await elsewhere()).toEqual([]);

  const { items } = await api.ok(dana, `GET /teams/${team.id}/audit?action=handbook`);
  expect(
    items
      .map(({ action }) => action.split('.')[1])
      .reverse()
      .join(' '),
  ).toBe('added indexed replaced indexed deleted');
});

test('a file comes raw or as multipart, and what is past a limit is refused', async () => {
  const { dana, core } = scene;
  const { path, team, list } = await newHandbook();
  const send = (body, query = '') => api.send(dana, `POST ${path}${query}`, body);
  const form = new FormData();
  form.set('file', new File(['Park behind the shed.'], 'Parking.txt'));

  expect((await send(form)).body.title).toBe('Parking');
  form.set('title', 'Cars');
  expect((await send(form)).body.title).toBe('Cars');
  expect((await send(Buffer.from('The café is shut.', 'latin1'))).body).toMatchObject({
    title: 'The café is shut.',
    warning: expect.stringContaining('UTF-8'),
  });

  for (const [body, said] of [
    [undefined, 'The body is empty'],
    ['# Only a title', 'has no text'],
    ['%PDF-1.4', 'That is a PDF'],
    ['x'.repeat(200_001), 'up to 200,000 characters'],
    ['x'.repeat(1_100_000), 'up to 200,000 characters'],
    ['## a\nb\n'.repeat(MAX_PASSAGES), 'holds up to 2,000'],
  ])
    expect((await send(body)).body.detail).toContain(said);
  expect((await api.call(dana, `GET ${path}/search?q=${'x'.repeat(501)}`)).outcome).toBe(
    '422 invalid_input q',
  );
  expect(await list()).toHaveLength(3);

  await scene.usher.settle();
  const one = await core.store.read.handbookDocument.findFirst();
  const data = Array.from({ length: MAX_DOCUMENTS - 4 }, (_, number) => ({ ...one, id: `d${number}` }));
  await core.store.write((tx) => tx.handbookDocument.createMany({ data }));

  const racers = ['a', 'b', 'c'].map((text) =>
    addDocument(core, OPERATOR, team.id, { read: async () => ({ text }) }),
  );
  expect((await Promise.allSettled(racers)).map(({ reason }) => reason?.code).sort()).toEqual([
    'too_large',
    'too_large',
    undefined,
  ]);
});

test('nothing is embedded until the assistant is on, and then only what is new or under a new model', async () => {
  const { add, list, search, setAssistant } = await newHandbook();
  const sent = useEmbedder();

  await add();
  await scene.usher.settle(MINUTE);
  expect([await search('computer'), sent]).toEqual([[], []]);

  await setAssistant(true);
  expect(await list()).toMatchObject([{ status: 'embedding', passages_indexed: 0 }]);
  await scene.usher.settle(MINUTE);
  expect(sent.splice(0)).toHaveLength(6);
  expect(await search('computer')).toEqual(['Equipment › Laptops']);
  expect(await search('dogs')).toEqual([]);
  expect((await search('holiday days'))[0]).toBe('Time off › Vacation');

  sent.length = 0;
  await add(SAMPLE.replace('28 days', '30 days'), '?replace=true');
  expect(sent).toEqual([expect.stringContaining('30 days of paid')]);

  const resent = useEmbedder('second');
  expect([await search('computer'), resent]).toEqual([[], []]);
  await scene.usher.settle(MINUTE);
  expect(resent).toHaveLength(6);
  expect(await search('computer')).toHaveLength(1);

  await setAssistant(false);
  expect([await search('computer'), resent.length]).toEqual([[], 7]);
});

test('a failing embedder leaves keywords, tells the admins, and is tried again where it stopped', async () => {
  const { add, list, search, setAssistant } = await newHandbook();
  let failure: Error | undefined = new Error('key sk-123');
  const sent = useEmbedder('first', async () => {
    if (failure && sent.length > 0) throw failure;
  });

  await setAssistant(true);
  await add(SAMPLE + '## More\ntext\n'.repeat(40));
  expect(await list()).toMatchObject([
    { status: 'keywords_only', passages_indexed: 32, problem: expect.not.stringContaining('sk-') },
  ]);
  expect(await search('laptop')).toEqual(['Equipment › Laptops']);

  failure = new Refusal('rate_limited', 'The budget is spent.');
  await scene.usher.settle(11 * MINUTE);
  expect(await list()).toMatchObject([{ problem: 'The budget is spent.' }]);

  failure = undefined;
  await scene.usher.settle(11 * MINUTE);
  expect(await list()).toMatchObject([{ status: 'ready', passages_indexed: 46, problem: null }]);
  expect(sent).toHaveLength(46);
});

test('embedding stops when the assistant is turned off, and its vectors never land on a newer text', async () => {
  const { add, list, path, setAssistant } = await newHandbook();
  const sent = useEmbedder('first', async () => {
    await api.ok(scene.dana, `POST ${path}?replace=true`, { text: '# Onboarding\nNo dogs.' });
    await setAssistant(false);
  });

  await setAssistant(true);
  await add(SAMPLE + '## More\ntext\n'.repeat(40));
  expect(sent).toHaveLength(32);

  await setAssistant(true);
  expect(await list()).toMatchObject([{ status: 'embedding', passages: 1, passages_indexed: 0 }]);
});

test('a process keeps only so many passages indexed', async () => {
  const { store } = scene.core;
  const [first, second] = [await newHandbook(), await newHandbook()];
  await first.add();
  await second.add();
  await store.write((tx) =>
    tx.handbookDocument.updateMany({ data: { passageCount: MAX_PASSAGES_KEPT / 2 } }),
  );

  const kept = await teamIndex(store, first.team.id);
  expect(await teamIndex(store, first.team.id)).toBe(kept);
  await teamIndex(store, second.team.id);
  expect(await teamIndex(store, first.team.id)).not.toBe(kept);
});

test('a newcomer hears of the assistant only where the team wants that, and it is on', async () => {
  const { core, dana, usher, chat } = scene;
  const { team, home, admit, setAssistant } = await newHandbook();

  async function hearsOfIt(name: string) {
    const { person } = await admit(name);
    await usher.settle();
    return JSON.stringify(await chat.directMessages(person)).includes(`/team ask team:${team.slug}`);
  }

  core.assistant = {};
  await setAssistant(true);
  expect(await hearsOfIt('Ava')).toBe(false);

  const browser = visitorOf(usher);
  browser.cookies.set(COOKIE, dana.token);
  const settings = await browser.open(`${home}/settings`);
  const shown = [...settings.html.matchAll(/name="shown_(\w+)" value="(.*?)"/g)].map((match) =>
    match.slice(1),
  );
  await browser.press(settings, 'Save settings', {
    ...Object.fromEntries(shown),
    welcome_mentions_ask: 'yes',
  });
  expect(await hearsOfIt('Ben')).toBe(true);

  core.assistant = undefined;
  expect(await hearsOfIt('Cal')).toBe(false);

  core.assistant = {};
  await setAssistant(false);
  expect(await hearsOfIt('Dev')).toBe(false);
});

test('on the dashboard an admin adds and deletes, and a member only searches', async () => {
  const { home, admit, list } = await newHandbook();
  const [dana, ben] = [scene.dana, await admit('Ben')].map(({ token }) => {
    const visitor = visitorOf(scene.usher);
    visitor.cookies.set(COOKIE, token);
    return visitor;
  });

  const added = await dana.press(await dana.open(`${home}/handbook`), 'Add document', {
    text: '# Kit\nA <b>laptop</b>.',
  });
  expect(added.text).toContain('The document is saved');
  await scene.usher.settle();
  const address = `${home}/handbook/${(await list())[0].id}`;

  const page = await ben.open(`${home}/handbook`);
  expect(page.text).not.toContain('Add document');
  expect((await ben.press(page, 'Search', { q: 'laptops' })).html).toContain('A &lt;b>laptop');
  expect((await ben.press(page, 'Search', { q: 'dogs' })).text).toContain('The handbook is silent');
  expect((await ben.open(address)).status).toBe(403);

  expect((await dana.press(await dana.open(address), 'Delete for good')).text).toContain('No documents');
});
