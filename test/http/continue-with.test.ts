import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/core/time.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { visitorOf } from './visitor.js';

const DRIVERS = {
  Slack: () => startSlackDriver('http', { oauth: true }),
  Discord: () => startDiscordDriver({ oauth: true }),
};

async function startWithLink(platform, env = {}) {
  const scene = await setScene(await DRIVERS[platform](), env);
  const { chat, usher, dana } = scene;
  const link = linkIn(await chat.run(dana, 'invite'));

  /** Goes as far as the platform's answer. */
  async function setOut(user, { visitor = visitorOf(usher), from = link, answer = 'allow' } = {}) {
    const { location } = await visitor.press(await visitor.open(from), `Continue with ${platform}`);
    chat.signInAs(user);
    const callback = new URL(await chat.consent(location, answer));

    return {
      visitor,
      asked: new URL(location).searchParams,
      callback,
      finish: () => visitor.open(callback.href),
    };
  }

  const uses = async () => (await usher.core.store.read.invite.findMany())[0].uses;
  return { ...scene, link, setOut, uses };
}

function altered(callback: URL, name: string, value: string) {
  const url = new URL(callback);
  url.searchParams.set(name, value);
  return url.href;
}

describe.each(['Slack', 'Discord'])('Continue with %s', (platform) => {
  test('only a good callback spends a use, and it signs the person in', async () => {
    const { chat, usher, ada, bo, link, setOut, uses, roster } = await startWithLink(platform);
    const token = link.slice(-43);

    const cancelled = await (await setOut(ada, { answer: 'cancel' })).finish();
    expect(cancelled.heading).toBe('You cancelled');
    expect(cancelled.html).toContain(`href="/invite/${token}"`);

    const { visitor, callback } = await setOut(ada);
    const state = callback.searchParams.get('state') ?? '';
    const forged = [
      await visitorOf(usher).open(callback.href),
      await visitor.open(altered(callback, 'state', `${state.slice(0, -1)}-`)),
      await visitor.open(`${callback.pathname}?state=a&state=b&code=%00`),
      await visitor.post(callback.pathname),
    ];
    for (const page of forged)
      expect([page.status, page.heading]).toEqual([400, 'This sign-in cannot be finished']);

    const wrongCode = await visitor.open(altered(callback, 'code', 'made-up'));
    expect(wrongCode.heading).toBe(`${platform} did not confirm who you are`);

    const slow = await setOut(ada);
    usher.clock.advance(15 * MINUTE);
    expect((await slow.finish()).heading).toBe('This sign-in has expired');

    const stranger = await setOut(await chat.addStranger('Sam Stray'));
    expect((await stranger.finish()).status).toBe(403);
    expect([await uses(), await usher.core.store.read.signIn.count()]).toEqual([0, 0]);

    const firstTab = await setOut(ada, { visitor });
    const secondTab = await setOut(bo, { visitor });
    const kept = new Map(visitor.cookies);
    expect(firstTab.asked.has('team')).toBe(platform === 'Slack');
    expect(firstTab.asked.get('scope')).not.toContain('guilds.join');
    expect(
      JSON.stringify([`${firstTab.asked}`, [...kept], await usher.core.store.read.ticket.findMany()]),
    ).not.toContain(token);

    await visitor.open(firstTab.callback.href, { method: 'HEAD' });
    expect((await firstTab.finish()).heading).toBe('Welcome to Acme');
    expect(await visitor.who()).toBe('Ada Lovelace');

    const replayer = visitorOf(usher);
    for (const [name, value] of kept) replayer.cookies.set(name, value);
    expect((await firstTab.finish()).status).toBe(400);
    expect((await replayer.open(firstTab.callback.href)).heading).toBe('This sign-in has expired');
    expect([await uses(), await replayer.who()]).toEqual([1, null]);

    const fields = Object.fromEntries(secondTab.callback.searchParams);
    const posted = await visitor.post(secondTab.callback.pathname, fields, {
      cookie: '',
      'sec-fetch-site': 'cross-site',
    });
    expect(posted.heading).toBe('Welcome to Acme');
    expect([await uses(), await visitor.who()]).toEqual([2, 'Bo Chen']);
    expect(await roster()).toMatch(/^(?=.*Ada Lovelace)(?=.*Bo Chen)/s);
    expect(usher.logs.join()).not.toContain(token);
  });

  test('/login leads on to `next`, and a link that dies on the way lets nobody in', async () => {
    const { chat, usher, dana, ada, link, setOut, uses } = await startWithLink(platform, {
      RATE_LIMIT_SIGN_IN_MAX: '2',
    });

    const { visitor, finish } = await setOut(dana, { from: '/login?next=/health' });
    expect([(await finish()).url.pathname, await visitor.who()]).toEqual(['/health', 'Dana Reyes']);

    const stranger = await setOut(await chat.addStranger('Sam Stray'), { from: '/login' });
    expect([(await stranger.finish()).status, await stranger.visitor.who()]).toEqual([403, null]);
    expect((await visitorOf(usher).post(`/auth/${chat.platform}`)).status).toBe(429);

    const restless = visitorOf(usher);
    const page = await restless.open(link);
    for (let tab = 0; tab < 7; tab++) await restless.press(page, 'Continue with');
    expect(restless.cookies.size).toBe(5);

    const late = await setOut(ada);
    await chat.run(dana, 'revoke', { invite: link });
    expect([(await late.finish()).heading, await uses()]).toEqual(['This invite was revoked', 0]);
    expect((await visitor.open(`${link}/qr`)).status).toBe(410);
  });
});

test('a Discord stranger is asked for consent and added, unless banned', async () => {
  const { chat, usher, dana, setOut, uses } = await startWithLink('Discord');
  await chat.run(dana, 'team settings', { allow_outsiders: true });
  const [sam, mal] = [await chat.addStranger('Sam Stray'), await chat.addStranger('Mal Content')];
  await chat.ban(mal);

  expect((await (await setOut(mal)).finish()).text).toContain('You are banned');
  const { asked, finish } = await setOut(sam);
  expect(asked.get('scope')).toContain('guilds.join');
  expect((await finish()).text).toContain('adding you to the Discord server');

  await usher.settle();
  expect([await chat.isInServer(sam), await chat.isInServer(mal), await uses()]).toEqual([true, false, 1]);
});

test('an outage on the way back spends no use, and says to try again', async () => {
  const { chat, ada, setOut, uses } = await startWithLink('Discord');
  const { finish } = await setOut(ada);

  chat.standIn.rest.isDown = true;
  const page = await finish();
  chat.standIn.rest.isDown = false;

  expect([page.status, page.heading, await uses()]).toEqual([503, 'Discord is not answering', 0]);
  expect(page.text).toContain('Back to the invite');
});
