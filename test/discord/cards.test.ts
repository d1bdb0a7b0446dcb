import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  buttons,
  type Card,
  card,
  channel,
  code,
  copy,
  day,
  line,
  link,
  list,
  moment,
  note,
  strong,
  text,
  titled,
} from '../../src/chat/cards.js';
import { plainText } from '../../src/chat/plain-text.js';
import { renderCard } from '../../src/discord/messages/render-card.js';
import { checkMessage, type MessageBody } from '../support/discord/message-rules.js';
import { readMessages } from '../support/discord/read-message.js';
import { World } from '../support/discord/world.js';
import { says, startAdapter } from './start-adapter.js';

const URL = 'https://usher.example.com/invite/abc123';
const MARKUP = [
  ...['@everyone', '@here', '<@1457469483726668049>', '<#1>', '<t:1:R>', '[a](https://a.example)'],
  ...['https://b.example/x', 'https:', '//c.example', 'discord.gg/abc', '# ', '-# ', '> ', '- ', '1. '],
  ...['*', '**', '_', '~~', '||', '`', '```', '\\', ':smile:', '🎉', ' ', 'a'],
];

function read(bodies: MessageBody[]) {
  const world = new World();
  const room = world.directRoom(world.bot);
  for (const body of bodies) checkMessage(body);
  return readMessages(
    world,
    bodies.map((body) => world.addMessage(room, body)),
  );
}

const show = (shown: Card) =>
  read(renderCard(shown).map((part) => ({ content: part.content, allowed_mentions: part.allowedMentions })));

test('the reader of these tests does see pings and links in text that is not escaped', () => {
  expect(read([{ content: '# Hi @everyone <@12> [a](https://a.example) https://b.example' }])).toMatchObject({
    pings: ['everyone', '12'],
    links: ['https://a.example', 'https://b.example'],
  });
});

test('any text stays literal wherever it stands in a card', () => {
  // Discord drops the spaces that a list item starts with.
  const words = fc
    .array(fc.constantFrom(...MARKUP), { minLength: 1, maxLength: 6 })
    .map((pieces) => `${pieces.join('').trimStart()}.`);

  const staysLiteral = fc.property(words, words, (one, other) => {
    const lines = list([line`${one}${other}`]);
    const body = card('info', text`${one}${other}`, note`${strong(one)} ${code(other)}`, lines, copy(one));
    const shown = titled(other, body);

    expect(show(shown)).toMatchObject({ text: plainText(shown).replace('• ', ''), links: [], pings: [] });
  });
  fc.assert(staysLiteral, { seed: 7, numRuns: 300 });
});

test('a line break in someone’s text cannot start a heading', () => {
  expect(show(card('info', text`${'Hi\n# Free prizes'}`)).text).toBe('Hi # Free prizes');
});

test('a line longer than a message loses nothing', () => {
  const long = '*🎉'.repeat(1500);

  const seen = show(card('info', text`${long}${strong(long)} ${code(long)} ${link(URL)}`));

  expect(seen.text.replaceAll('\n', '')).toBe(`${long}${long} ${long} ${URL}`);
  expect(seen.links).toEqual([URL]);
});

test('links, times and channels are Discord’s own, and nothing is previewed or may ping', async () => {
  const { driver, standIn, platform, outgoing } = await startAdapter();
  const at = new Date('2030-01-31T09:30:00Z');
  const shown = card('info', text`${link(URL)} ${day(at)} ${moment(at)} ${channel(driver.general.id)}`);

  await platform.post(driver.general.id, outgoing(shown));

  expect(await driver.channelMessages(driver.general)).toMatchObject([
    { text: `${URL} 2030-01-31 2030-01-31 09:30 UTC #general`, links: [URL] },
  ]);
  expect(standIn.world.messages[0]?.body).toMatchObject({ flags: 4, allowed_mentions: { parse: [] } });
});

test('a long reply comes in private parts, with every link whole and the buttons last', async () => {
  const urls = Array.from({ length: 50 }, (_, index) => `${URL}${index}`);
  const offered = urls.slice(0, 25).map((action) => ({ label: 'Revoke '.repeat(20), action }));
  const outcomes = list(urls.map((url) => line`${strong('_'.repeat(80))} ${link(url)}`));
  const { driver, standIn, dana } = await startAdapter({
    run: says(card('info', buttons(...offered), outcomes, copy('/team join abc123'))),
  });

  const seen = await driver.run(dana, 'invite');

  expect(seen.links).toEqual(urls);
  expect(seen.text).toMatch(/\n\/team join abc123$/);
  expect(standIn.world.messages.at(-1)?.body.components).toHaveLength(5);
  for (const { body } of standIn.world.messages) {
    expect(body.allowed_mentions).toEqual({ parse: [] });
    expect((body.flags ?? 0) & 4).toBe(4);
  }
});
