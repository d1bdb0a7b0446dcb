import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

const JOIN_URL = 'https://join.slack.com/t/acme/shared_invite/zt-abc';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Usher is on `localhost` and the stand-ins on 127.0.0.1, so that the browser takes them for different sites. */
async function start<Chat extends Parameters<typeof setScene>[0]>(
  chat: Chat,
  javaScriptEnabled: boolean,
  others = [],
) {
  const scene = await setScene(chat, {}, others);
  const { site } = scene.usher.app;
  site.baseUrl = site.baseUrl.replace('127.0.0.1', 'localhost');

  const { page, errors } = await openVisitor(browser, { ...PHONE, javaScriptEnabled });
  onTestFinished(() => page.context().close());
  // A stand-in would count the browser's wish for an icon as a stray request of Usher's.
  await page.route('**/favicon.ico', (route) => route.abort());

  return { ...scene, page, errors, link: linkIn(await chat.run(scene.dana, 'invite')) };
}

async function press(page: Page, ...labels: string[]) {
  for (const name of labels)
    await page.getByRole('button', { name }).or(page.getByRole('link', { name })).click();
}

const arriveAt = (page: Page, name: string) => page.getByRole('heading', { name }).waitFor();

test('with script off, a member and a stranger continue with Slack', async () => {
  const { chat, page, errors, link, dana, ada, roster } = await start(
    await startSlackDriver('http', { oauth: true }),
    false,
  );

  chat.signInAs(ada);
  await page.goto(link);
  await press(page, 'Continue with Slack', 'Cancel', 'Back to the invite', 'Continue with Slack', 'Allow');
  await arriveAt(page, 'Welcome to Acme');
  expect(await roster()).toContain('Ada Lovelace');

  await chat.run(dana, 'team settings', { allow_outsiders: true, join_url: JOIN_URL });
  chat.signInAs(await chat.addStranger('Sam Stray', 'sam@example.org'));
  await page.goto(link);
  expect(await page.content()).not.toContain(JOIN_URL);
  await press(page, 'Continue with Slack', 'Allow');

  expect(await page.getByRole('link', { name: 'Join the Slack workspace' }).getAttribute('href')).toBe(
    JOIN_URL,
  );
  expect(await roster()).toContain('Sam Stray');

  const samInside = await chat.addUser('Sam Inside');
  chat.signInAs(samInside);
  await press(page, 'Connect Slack', 'Allow');
  await page.getByRole('checkbox').check();
  await press(page, 'Connect them');
  await arriveAt(page, 'Sam Stray');
  expect((await chat.run(samInside, 'members')).text).toContain('Ada Lovelace');
  expect(errors.filter((error) => error.includes('Content Security Policy'))).toEqual([]);
});

test('with script off, a member and a stranger continue with Discord', async () => {
  const { chat, usher, page, link, dana, ada, roster } = await start(
    await startDiscordDriver({ oauth: true }),
    false,
  );
  const sam = await chat.addStranger('Sam Stray');
  await chat.run(dana, 'team settings', { allow_outsiders: true });

  for (const user of [ada, sam]) {
    chat.signInAs(user);
    await page.goto(link);
    await press(page, 'Continue with Discord', 'Allow');
    await arriveAt(page, 'Welcome to Acme');

    expect((await page.innerText('main')).includes('adding you')).toBe(user === sam);
    expect(await roster()).toContain(user.name);
  }
  await usher.settle();
  expect(await chat.isInServer(sam)).toBe(true);
});

test('the pages from a QR code to connecting and signing out are accessible, and fit a phone', async () => {
  const discord = await startDiscordDriver({ oauth: true });
  const { chat, page, link, ada } = await start(await startSlackDriver('http', { oauth: true }), true, [
    discord,
  ]);
  const adaThere = await discord.addUser('Countess Ada');

  async function inspect(heading: string) {
    await arriveAt(page, heading);
    await page.waitForLoadState();
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
  }

  await page.goto(link);
  await inspect('Join Acme');
  await press(page, 'QR code');
  await page.waitForURL(/qr$/);
  await inspect('Join Acme');
  expect(await page.evaluate('document.querySelector(".qr").naturalWidth')).toBeGreaterThan(0);

  await page.goto(linkIn(await chat.run(ada, 'team login')));
  await inspect('Is this you?');
  await press(page, 'Sign in as Ada Lovelace', 'Connect with a link');
  await inspect('Get a link as your other identity');

  await page.goto(linkIn(await discord.run(adaThere, 'team login')));
  await press(page, 'Connect to my account');
  await inspect('Are both of these you?');
  await page.getByRole('checkbox').check();
  await press(page, 'Connect them');
  await inspect('Ada Lovelace');
  expect(await page.getByRole('listitem').count()).toBe(2);

  await press(page, 'Sign out');
  await inspect('Sign in to Usher');
});
