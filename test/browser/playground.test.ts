import type { Browser, BrowserContextOptions, Locator } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import type { Driver } from '../support/driver.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { playgroundPage } from '../support/playground/playground-page.js';
import { startUsher } from '../support/usher.js';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function visit(options: BrowserContextOptions = {}, driver?: Driver) {
  const usher = await startUsher({ driver });
  const { page, errors } = await openVisitor(browser, options);
  onTestFinished(() =>
    page
      .context()
      .close()
      .then(() => usher.stop()),
  );

  await page.goto(usher.url);
  return { usher, page, errors, playground: playgroundPage(page) };
}

const textOf = (locator: Locator) => expect.poll(() => locator.innerText(), { timeout: 10_000 });

test('the guide takes a newcomer from an invite to a removal', async () => {
  const { usher, page, errors, playground } = await visit();

  await playground.takeStep('Invite Ada');
  await textOf(await playground.submit()).toMatch(/Only visible to you.*Ada Lovelace/s);
  await textOf(playground.person('Ada')).toMatch(/1\s+unread/);

  await playground.playAs('Ada');
  const invitePage = await playground.openLink(playground.messages.first());
  await invitePage.getByRole('button', { name: 'Accept' }).click();
  await invitePage.locator('.emblem.success').waitFor();
  await invitePage.close();
  await usher.settle();

  await playground.open('general');
  await textOf(playground.messages).toMatch(/Ada Lovelace.*joined/);

  await playground.takeStep('See who let whom in');
  await textOf(await playground.submit()).toMatch(/Ada Lovelace.*Dana Reyes/);

  const adasTab = await page.context().newPage();
  const adasChannels = adasTab.getByRole('navigation', { name: 'Conversations' });
  await adasTab.goto(`${usher.url}/playground?as=ada`);
  await textOf(adasChannels).not.toContain('design');

  await playground.takeStep('Open a door');
  await playground.submit();
  await playgroundPage(adasTab).open('design');
  await textOf(adasTab.getByRole('heading', { level: 1 })).toBe('#design');

  await playground.takeStep('Take it back');
  await playground.submit();
  expect(await accessibilityFaults(page)).toEqual([]);
  await textOf(await playground.press('Remove')).toMatch(/removed|no longer/i);

  await textOf(adasTab.getByRole('heading', { level: 1 })).toBe('#general');
  await textOf(adasChannels).not.toContain('design');

  await textOf(await playground.send('/members')).not.toContain('Ada');
  expect(await page.locator('.guide .done').count()).toBe(5);
  expect(errors).toEqual([]);
});

test('a link lets in one person by its page and one by a command, then runs out', async () => {
  const { page, errors, playground } = await visit({ permissions: ['clipboard-read', 'clipboard-write'] });

  const reply = await playground.send('/invite uses:2');
  await reply.getByRole('button', { name: 'Copy' }).first().click();
  await reply.getByRole('button', { name: 'Copied' }).waitFor();
  const copied = await page.evaluate<string>('navigator.clipboard.readText()');
  expect(copied).toBe(await reply.getByRole('link').first().getAttribute('href'));

  const invitePage = await playground.openLink(reply);
  await invitePage.getByRole('button', { name: 'Continue as Bo Chen' }).click();
  await invitePage.locator('.emblem.success').waitFor();
  await invitePage.close();
  await textOf(page.getByRole('log')).toMatch(/Bo Chen.*joined/);

  await playground.playAs('Cy');
  expect(await page.content()).not.toContain(copied);
  await playground.send(`/team join ${copied}`);
  await textOf(await playground.send('/members')).toMatch(/^(?=.*Bo Chen)(?=.*Cy Okafor)/s);

  await playground.playAs('Ada');
  await textOf(await playground.send(`/team join ${copied}`)).toContain('ran out');
  expect(errors).toEqual([]);
});

test('mail arrives live in the Inbox, as text, and its link opens the invite', async () => {
  const { usher, page, errors, playground } = await visit();
  const inboxTab = await page.context().newPage();
  const inbox = playgroundPage(inboxTab);

  await playground.takeStep('Invite by mail');
  await playground.submit();
  await textOf(page.getByRole('navigation', { name: 'Conversations' })).toMatch(/Inbox\s+1\s+unread/);
  expect(await page.locator('.guide .done').allInnerTexts()).toEqual([expect.stringContaining('by mail')]);

  await inboxTab.goto(usher.url);
  await inbox.open('Inbox');
  await playground.send('/invite kim@example.com note:"<i>hello</i>"');
  await textOf(inbox.messages.last()).toMatch(/To kim@example.com.*Dana Reyes invited you.*<i>hello<\/i>/s);
  expect(await inbox.box.isVisible()).toBe(false);
  expect(await accessibilityFaults(inboxTab)).toEqual([]);

  const invitePage = await inbox.openLink(inbox.messages.first());
  await textOf(invitePage.getByRole('heading', { level: 1 })).toContain('Acme');
  expect(errors).toEqual([]);
});

test('commands, people and options complete from the keyboard', async () => {
  const { page, playground } = await visit();

  await page.keyboard.type('/');
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.keyboard.type('inv\n@');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.type('\nro');
  await page.keyboard.press('Tab');
  await page.keyboard.type('a');
  await page.keyboard.press('Tab');

  expect(await playground.box.inputValue()).toBe('/invite @ada role:admin ');
  await textOf(await playground.submit()).toContain('Ada Lovelace');
});

test('a mistyped command is explained, and stays in the box', async () => {
  const { page, playground } = await visit();

  await playground.box.fill('/invte @ada');
  await playground.box.press('Enter');

  await textOf(page.getByRole('alert')).toContain('There is no command /invte');
  expect(await playground.box.inputValue()).toBe('/invte @ada');
});

test('on a phone, markup in a name is text, and times are in the reader’s zone', async () => {
  const name = 'Mal <img src=x> <b>Bold</b>';
  const driver = await startPlaygroundDriver();
  await driver.addUser(name);
  const { usher, page, errors, playground } = await visit({ ...PHONE, timezoneId: 'Asia/Kathmandu' }, driver);

  await textOf(await playground.send('/invite @mal note:"<i>hello</i>"')).toContain(name);
  await usher.settle();
  await playground.playAs('Mal');
  await playground.open('Usher');

  await textOf(playground.messages).toContain('<i>hello</i>');
  expect(await page.locator('b, i, img[src="x"]').count()).toBe(0);

  const time = playground.messages.locator('header time');
  const sentAt = new Date((await time.getAttribute('datetime')) ?? '');
  await textOf(time).toBe(sentAt.toLocaleString('en-GB', { timeStyle: 'short', timeZone: 'Asia/Kathmandu' }));

  expect(await scrollsSideways(page)).toBe(false);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(errors).toEqual([]);
});
