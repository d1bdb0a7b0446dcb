import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { PASSWORD, setMailScene } from '../http/mail-scene.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { setScene } from '../support/scenario.js';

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
    press: (name: string) => page.getByRole('button', { name }).click(),

    async expectSound(heading: string) {
      await page.getByRole('heading', { name: heading, level: 1 }).waitFor();
      expect(await accessibilityFaults(page)).toEqual([]);
      expect(await scrollsSideways(page)).toBe(false);
    },
  };
}

test('with script off, a sample person asks to join with a message', async () => {
  const { chat, usher, dana, lastMessageTo } = await setScene(await startPlaygroundDriver());
  await chat.run(dana, 'invite');
  const { id, slug } = await usher.core.store.read.team.findFirstOrThrow();
  await updateTeam(usher.core, OPERATOR, id, { joinPolicy: 'request' });

  const scripted = await openPhone(true);
  await scripted.page.goto(`${usher.url}/join/${slug}`);
  await scripted.expectSound('Ask to join');

  const { page, press } = await openPhone(false);
  await page.goto(`${usher.url}/join/${slug}`);
  await page.getByLabel('A message').fill('From the meetup');
  await press('Continue as Ada Lovelace');
  await page.getByRole('heading', { name: 'Waiting for approval' }).waitFor();
  expect((await lastMessageTo(dana)).text).toContain('From the meetup');
});

test('the pages of a team’s door, a domain and a wait are accessible, and fit a phone', async () => {
  const { usher, team, makeLink, mailedLink } = await setMailScene({ REGISTRATION: 'open' });
  const { page, press, expectSound } = await openPhone(true);
  const link = await makeLink({
    domain: 'example.net',
    requiresApproval: true,
    membershipSeconds: 30 * 86_400,
  });

  await updateTeam(usher.core, OPERATOR, team.id, { joinPolicy: 'request' });
  await page.goto(`${usher.url}/join/book-club`);
  await expectSound('Ask to join Book Club');

  await page.goto(link);
  await expectSound('Join Book Club');
  await page.getByLabel('Your address at').fill('pat@example.net');
  await press('Mail me');
  await expectSound('Check your mail');

  await page.goto(await mailedLink('pat@example.net'));
  await expectSound('Join Book Club');
  await page.getByLabel('Choose a password').fill(PASSWORD);
  await press('Make an account');
  await expectSound('Waiting for approval');

  await page.goto(await makeLink({ domain: 'example.org' }));
  await expectSound('Join Book Club');
  await press('Join as pat');
  await expectSound('takes a verified address');

  await updateTeam(usher.core, OPERATOR, team.id, { joinPolicy: 'closed' });
  await page.goto(await makeLink());
  await expectSound('Join Book Club');
  await press('Join as pat');
  await expectSound('closed for now');
});
