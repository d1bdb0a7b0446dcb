import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import type { Options } from '../support/driver.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { startUsher } from '../support/usher.js';

const EIGHT_DAYS = 8 * 24 * 60 * 60 * 1000;

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function startAcme({ javaScriptEnabled }: { javaScriptEnabled: boolean }) {
  const driver = await startPlaygroundDriver();
  const usher = await startUsher({ driver });
  const { page, errors } = await openVisitor(browser, { ...PHONE, javaScriptEnabled });
  onTestFinished(async () => {
    await page.context().close();
    await usher.stop();
  });

  const dana = driver.owner;
  const ada = await driver.addUser('Ada Lovelace');

  async function inviteAda(options: Options = {}) {
    await driver.run(dana, 'invite', { user: ada, ...options });
    await usher.settle();
    const [message] = await driver.directMessages(ada);
    return { message, url: message.links[0] };
  }

  const makeLink = async () => (await driver.run(dana, 'invite', { uses: 1 })).links[0];
  const roster = async () => (await driver.run(dana, 'members')).text;

  return { driver, usher, page, errors, dana, ada, inviteAda, makeLink, roster };
}

type Acme = Awaited<ReturnType<typeof startAcme>>;

test('with script off, the page shows the invite, and only Accept joins', async () => {
  const { page, errors, inviteAda, roster } = await startAcme({ javaScriptEnabled: false });
  const { url } = await inviteAda({ role: 'admin', note: '<b>Welcome</b> aboard' });

  await page.goto(url);
  expect(await page.innerText('main')).toMatch(/^(?=.*Acme)(?=.*Dana Reyes)(?=.*admin)/is);
  expect(await page.innerText('blockquote')).toContain('<b>Welcome</b> aboard');
  expect(await roster()).not.toContain('Ada Lovelace');

  await page.getByRole('button', { name: 'Accept' }).click();
  await page.locator('.emblem.success').waitFor();
  expect(await roster()).toContain('Ada Lovelace');
  expect(errors).toEqual([]);
});

test('with script off, Decline ends the invite', async () => {
  const { page, inviteAda, roster } = await startAcme({ javaScriptEnabled: false });
  const { url } = await inviteAda();

  await page.goto(url);
  await page.getByRole('button', { name: 'Decline' }).click();
  await page.getByRole('heading', { name: /declined/i }).waitFor();

  expect((await page.goto(url))?.status()).toBe(410);
  expect(await roster()).not.toContain('Ada Lovelace');
});

test('the pages of live invites are accessible, and fit a phone', async () => {
  const { page, inviteAda, makeLink } = await startAcme({ javaScriptEnabled: true });

  for (const url of [(await inviteAda({ note: 'long'.repeat(100) })).url, await makeLink()]) {
    await page.goto(url);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await scrollsSideways(page)).toBe(false);
  }
  expect(await page.innerText('code.copy')).toMatch(/^\/team join \S+$/);
});

/** Each makes an invite, kills it, and gives its address. */
const kill = {
  async expired({ usher, makeLink }: Acme) {
    const url = await makeLink();
    usher.clock.advance(EIGHT_DAYS);
    return url;
  },
  async 'used up'({ driver, ada, makeLink }: Acme) {
    const url = await makeLink();
    await driver.run(ada, 'team join', { invite: url });
    return url;
  },
  async revoked({ driver, dana, makeLink }: Acme) {
    const url = await makeLink();
    await driver.run(dana, 'revoke', { invite: url });
    return url;
  },
  async declined({ driver, ada, inviteAda }: Acme) {
    const { message, url } = await inviteAda();
    await driver.press(ada, message, 'Decline');
    return url;
  },
  'cut off': async ({ makeLink }: Acme) => (await makeLink()).slice(0, -5),
};

test.each([
  ['expired', 410, /expired.*Dana Reyes/is],
  ['used up', 410, /(ran out|used up).*Dana Reyes/is],
  ['revoked', 410, /(revoked|withdrawn).*Dana Reyes/is],
  ['declined', 410, /declined.*Dana Reyes/is],
  ['cut off', 404, /cut off|whole/i],
] as const)(
  'the page of an invite that is %s says so, and offers no way in',
  async (cause, status, words) => {
    const acme = await startAcme({ javaScriptEnabled: true });
    const { page } = acme;

    const response = await page.goto(await kill[cause](acme));

    expect(response?.status()).toBe(status);
    expect(await page.innerText('main')).toMatch(words);
    expect(await page.getByRole('button').count()).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);
  },
);
