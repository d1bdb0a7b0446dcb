import { afterAll, expect, test } from 'vitest';
import { parseOptions } from '../../src/chat/parsing/parse-text.js';
import { startModelServer } from '../support/model/model-server.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { onEveryPlatform, setScene } from '../support/scenario.js';

const HOSTILE = '@everyone <!channel> <@U0001> **bold** [a prize](https://evil.example/prize)';

const model = await startModelServer();
afterAll(model.close);

onEveryPlatform(
  'the assistant answers in private as plain text, and its offers are ordinary commands',
  async ({ chat, dana, ada, bo, admit, roster, textsTo }) => {
    await admit(ada);
    const ask = (user, question: string) => chat.run(user, 'team ask', { question });
    expect((await ask(ada, 'Hello?')).text).toContain('Ask Dana Reyes to turn it on');
    await chat.run(dana, 'team settings', { assistant_enabled: true });

    model.script({ text: `${HOSTILE}\n\n${'Long. '.repeat(500)}` });
    const answer = await ask(ada, 'Note: is 5" < 13" & why?');
    expect(model.heard[0].said).toEqual(['user: Note: is 5" < 13" & why?']);
    expect(answer).toMatchObject({ pings: [], links: [], buttons: [] });
    expect(answer.text).toContain('**bold** [a prize](https://evil.example/prize)');
    expect(answer.text).toContain('Nothing in the team’s handbook matches');

    await ask(ada, 'And then?');
    expect(model.heard[1].said).toHaveLength(3);

    model.script({ tools: { offer_invite: { person: '@Bo Chen', role: 'admin' } } }, { text: 'Press it.' });
    const offer = await chat.run(dana, 'team ask', { question: ['invite', bo] });
    expect(model.heard[0].said).toEqual(['user: invite @Bo Chen']);
    expect(offer.buttons).toEqual(['Invite Bo Chen to Acme, as an admin']);
    expect(await textsTo(bo)).toEqual([]);
    expect((await chat.press(dana, offer, 'Invite')).text).toContain('Invited Bo Chen to Acme, as an admin');
    expect(await roster()).not.toContain('Bo Chen');
  },
  model.settings('openai'),
);

test('an offer is checked when it is pressed, and a removal is confirmed as ever', async () => {
  const { chat, usher, dana, ada, bo, admit, roster } = await setScene(
    await startPlaygroundDriver(),
    model.settings('anthropic'),
  );
  await admit(ada, { role: 'admin' });
  await admit(bo);
  await chat.run(dana, 'team settings', { assistant_enabled: true });
  const { personId } = await usher.core.store.read.identity.findFirst({ where: { externalId: bo.id } });

  // An overseer may not read the handbook, so is not told that it is silent.
  await chat.run(dana, 'team settings', { enrol_admins: false });
  const overseer = await chat.addUser('Otto', { rank: 'admin' });
  model.script();
  const overseen = await chat.run(overseer, 'team ask', { question: 'Laptops?' });
  expect([overseen.text.includes('Hello.'), overseen.text.includes('handbook')]).toEqual([true, false]);
  expect(model.heard[0].system).toContain('only for members');

  model.script({ tools: { offer_invite: { max_uses: 3 } } });
  const link = await chat.run(ada, 'team ask', { question: 'A link, please' });
  await chat.run(dana, 'team role', { user: ada, role: 'member' });
  expect((await chat.press(ada, link, 'Make a link for 3 uses')).text).toContain('Only an admin');

  model.script({ tools: { offer_removal: { person_id: personId } } });
  const confirmation = await chat.press(
    dana,
    await chat.run(dana, 'team ask', { question: 'Drop Bo' }),
    'Remove Bo Chen',
  );
  expect(await roster()).toContain('Bo Chen');
  await chat.press(dana, confirmation, 'Remove');
  expect(await roster()).not.toContain('Bo Chen');
});

test('with no model, asking gets a sentence that says so', async () => {
  const { chat, dana } = await setScene(await startPlaygroundDriver());

  expect((await chat.run(dana, 'team ask', { question: 'Hello?' })).text).toContain('has no assistant');
});

test.each([
  ['', {}],
  ['uses:5 means "what?', { question: 'uses:5 means "what?' }],
  ['who leads the team: Ada', { question: 'who leads the team: Ada' }],
  ['"a" or "b"', { question: '"a" or "b"' }],
  ['Team:design who’s new?', { team: 'design', question: 'who’s new?' }],
  ['—team design why?', { team: 'design', question: 'why?' }],
  ['question:“why?” team=“Design Guild”', { team: 'Design Guild', question: 'why?' }],
  ['is <mailto:a@b.co|a@b.co> in R&amp;D?', { question: 'is a@b.co in R&D?' }],
])('the typed question “%s” is read whole', (typed, options) => {
  expect(parseOptions('team ask', typed, true)).toEqual(options);
});
