import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/core/time.js';
import { visitorOf } from '../http/visitor.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

const TICKED = { both_mine: 'yes' };

/** One team on both platforms, and a browser in which Ada has just joined it from Slack. */
async function startLinked() {
  const discord = await startDiscordDriver({ oauth: true });
  const scene = await setScene(await startSlackDriver('http', { oauth: true }), {}, [discord]);
  const { chat, usher, dana, ada } = scene;

  const link = linkIn(await chat.run(dana, 'invite'));
  const [, code] = /code:(\S+)/.exec((await chat.run(dana, 'team link')).text) ?? [];
  await discord.run(discord.owner, 'team link', { code });

  const visitor = visitorOf(usher);
  async function setOut(page, label, driver, user) {
    const { location } = await visitor.press(page, label);
    driver.signInAs(user);
    return driver.consent(location, 'allow');
  }
  const through = async (page, label, driver, user) => visitor.open(await setOut(page, label, driver, user));

  return {
    ...scene,
    discord,
    link,
    visitor,
    setOut,
    through,
    adaThere: await discord.addUser('Countess Ada'),
    welcome: await through(await visitor.open(link), 'Continue with Slack', chat, ada),
    seats: () => usher.core.store.read.member.count(),
    async identities() {
      const [list] = /<ul class="identities">.*?<\/ul>/s.exec((await visitor.open('/account')).html);
      return list.match(/<li>/g).length;
    },
  };
}

test('two identities become one seat only when that is asked for, proved and confirmed', async () => {
  const { chat, ada, bo, discord, link, visitor, setOut, through, adaThere, welcome, seats, identities } =
    await startLinked();
  expect(welcome.text).toContain('Connect Discord');

  const begunAsAda = await setOut(welcome, 'Connect Discord', discord, adaThere);
  const offeredToAda = await through(welcome, 'Connect Discord', discord, adaThere);
  const [, offer] = /name="offer" value="(\w+)"/.exec(offeredToAda.html) ?? [];

  await through(await visitor.open('/login'), 'Continue with Slack', chat, bo);
  expect((await visitor.open(begunAsAda)).status).toBe(403);
  const borrowed = await visitor.post(
    '/account/connect',
    { offer, ...TICKED },
    { 'sec-fetch-site': 'same-origin' },
  );
  expect([borrowed.status, await identities()]).toEqual([403, 1]);

  const second = await through(await visitor.open(link), 'Continue with Discord', discord, adaThere);
  expect([await visitor.who(), await identities(), await seats()]).toEqual(['Countess Ada', 1, 3]);

  const question = await through(second, 'Connect Slack', chat, ada);
  expect(question.text).toMatch(
    /Countess Ada Acme on Discord.*Ada Lovelace Acme on Slack.*Both must be your own/,
  );
  expect([(await visitor.press(question, 'Connect them')).status, await seats()]).toEqual([422, 3]);

  await visitor.press(question, 'Connect them', TICKED);
  expect([await identities(), await seats()]).toEqual([2, 2]);
  expect((await visitor.press(question, 'Connect them', TICKED)).status).toBe(403);

  const colleague = await through(await visitor.open('/account'), 'Connect Slack', chat, bo);
  expect((await visitor.press(colleague, 'Connect them', TICKED)).text).toContain('two different users');
});

test('a login link connects only if it was made after the wish, so a lure has no button', async () => {
  const { usher, discord, visitor, adaThere, identities } = await startLinked();
  const wish = async () => visitor.press(await visitor.open('/account'), 'Connect with a link');
  const linkFor = async (user) => linkIn(await discord.run(user, 'team login'));

  async function expectNoWayToConnect(link) {
    const page = await visitor.open(link);
    expect(page.text).not.toContain('Connect to my account');
    expect((await visitor.press(page, 'Sign in as', { action: 'connect' })).status).toBe(403);
  }

  const lure = await linkFor(await discord.addUser('Ada Lovelace'));
  await expectNoWayToConnect(lure);
  usher.clock.advance(SECOND);
  await wish();
  await expectNoWayToConnect(lure);
  usher.clock.advance(10 * MINUTE);
  await expectNoWayToConnect(await linkFor(adaThere));

  await wish();
  const question = await visitor.press(await visitor.open(await linkFor(adaThere)), 'Connect to my account');
  expect([question.heading, await identities()]).toEqual(['Are both of these you?', 1]);

  await visitor.press(question, 'Connect them', TICKED);
  expect([await visitor.who(), await identities()]).toEqual(['Ada Lovelace', 2]);
});
