import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { offerFirstAdmin } from '../../src/accounts/first-admin.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { PASSWORD, setMailScene } from '../http/mail-scene.js';
import { visitorOf } from '../http/visitor.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import { linkIn } from '../support/scenario.js';

const ZOE = 'zoe@example.org';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function openPhone(javaScriptEnabled: boolean) {
  const { page } = await openVisitor(browser, { ...PHONE, javaScriptEnabled });
  onTestFinished(() => page.context().close());

  return {
    page,

    async send(button: string, fields: Record<string, string> = {}) {
      for (const [label, text] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).filter({ visible: true }).fill(text);
      await page.getByRole('button', { name: button }).click();
    },

    /** Waits for a page with these words. With script on, which axe needs, also inspects it. */
    async see(words: string) {
      await page.locator('main').getByText(words).first().waitFor();
      await page.waitForLoadState();
      if (javaScriptEnabled)
        expect([await accessibilityFaults(page), await scrollsSideways(page)], words).toEqual([[], false]);
    },
  };
}

test('with script off: a mailed invite, an account, a membership, a removal and a new password', async () => {
  const { usher, read, olive, team, inviteByMail, lastMailTo, mailedLink, members } = await setMailScene();
  const { page, send, see } = await openPhone(false);

  const invite = await inviteByMail(ZOE);
  await page.setContent((await lastMailTo(ZOE)).html);
  await page.getByRole('link', { name: 'See the invite' }).click();
  await send('Make an account and join', { 'Your name': 'Zoe Park', 'Choose a password': PASSWORD });
  await see('Welcome to Book Club');
  expect(await members()).toEqual(['Olive Marsh', 'Zoe Park']);

  await page.getByRole('link', { name: 'Your account' }).click();
  await see('Book Club');
  const { personId, isVerified } = await read.account.findUniqueOrThrow({ where: { email: ZOE } });
  expect(isVerified).toBe(true);

  await removeMember(usher.core, olive, team.id, personId);
  await usher.settle();
  await page.reload();
  await see('You are on no team');
  expect((await page.goto(invite))?.status()).toBe(410);

  await page.goto(`${usher.url}/login`);
  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await send('Mail me a link', { 'E-mail address': ZOE });
  await see('Check your mail');
  await page.goto(await mailedLink(ZOE));
  await send('Set the password', { 'New password': 'a better one' });
  await see('Your password is changed');
  await send('Sign in', { 'E-mail address': ZOE, Password: 'a better one' });
  await see('Zoe Park');
});

/** Every page that is seen passes axe, light and dark, and fits a phone. */
async function startInspection() {
  const scene = await setMailScene({ REGISTRATION: 'open' });
  const phone = await openPhone(true);

  async function visit(address: string, words: string) {
    await phone.page.goto(new URL(address, scene.usher.url).href);
    await phone.see(words);
  }
  return { ...scene, ...phone, visit };
}

test('the pages for setting up, resetting and signing in are accessible', async () => {
  const { usher, page, send, see, visit, mailedLink } = await startInspection();

  await visit(`/setup/${await offerFirstAdmin(usher.core)}`, 'admin');
  await visit('/reset-password/gone', 'no longer works');
  await visit('/forgot-password', 'Reset your password');
  await send('Mail me a link', { 'E-mail address': 'olive@example.org' });
  await see('Check your mail');
  await visit(await mailedLink('olive@example.org'), 'Choose a new password');

  await visit('/login', 'Sign in to Usher');
  await send('Sign in', { 'E-mail address': ZOE, Password: PASSWORD });
  await see('is wrong');
  expect(await page.locator(':focus').getAttribute('role')).toBe('alert');
});

test('the pages from registering to a membership and an API key are accessible', async () => {
  const { usher, page, send, see, visit, inviteByMail, mailedLink } = await startInspection();

  const invite = await inviteByMail(ZOE, { note: 'We meet on Thursdays.' });
  await visit(invite, 'Make an account and join');
  await visit('/register', 'Make an account');
  await send('Make my account', {
    'Your name': 'Zoe Park',
    'E-mail address': ZOE,
    'Choose a password': PASSWORD,
  });
  await see('not verified');
  await visit(await inviteByMail('yan@example.org'), 'this invite is for');
  await visit(await mailedLink(ZOE), 'Verify your address');
  await send('Verify my address');
  await see('Invites waiting');

  await page.getByText('Make an API key').click();
  await send('Make the key', { 'What is it for?': 'Nightly export' });
  await see('Copy your API key');
  await visit(invite, 'You are signed in as Zoe Park');
  await send('Accept');
  await see('Welcome to Book Club');

  await page.goto(`${usher.url}/account`);
  await page.getByText('Change your address').click();
  await send('Save the address', { 'New address': 'zoe', 'Your password': PASSWORD });
  await see('is not an e-mail address');
});

test('the pages on an outsider’s way into Slack are accessible', async () => {
  const { chat, usher, dana, send, see, visit, makeLink, mailedLink, lastMessageTo } =
    await startInspection();

  await visitorOf(usher).post('/register', { email: ZOE, password: PASSWORD, full_name: 'Zoe Park' });
  await visit(await makeLink(), 'I already have an account');

  const outside = linkIn(await chat.run(dana, 'invite'));
  await chat.run(dana, 'team settings', {
    allow_outsiders: true,
    join_url: 'https://join.slack.com/t/acme/x',
  });
  await visit(outside, 'Join with an e-mail address');
  await chat.run(dana, 'invite', { people: [ZOE] });
  await visit(await mailedLink(ZOE), 'This address has an account');
  await send('Sign in and join', { Password: PASSWORD });
  await see('Join the Slack workspace');

  const zoeInSlack = await chat.addUser('Zoe P', { email: ZOE });
  await chat.run(zoeInSlack, 'team help');
  const question = await lastMessageTo(zoeInSlack);
  await chat.press(zoeInSlack, question, question.buttons[0]);
  await visit(await mailedLink(ZOE), 'Acme on Slack');
  expect((await chat.run(zoeInSlack, 'members')).text).not.toContain('Zoe Park');
  await send('Yes, that is me');
  await see('You are connected');
  expect((await chat.run(zoeInSlack, 'members')).text).toMatch(/^(?=.*Dana Reyes)(?=.*Zoe P)/s);
});
