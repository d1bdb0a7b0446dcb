import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createLink } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { addWebhook } from '../../src/core/webhooks/manage-webhooks.js';
import { COOKIE, setDashboardScene } from '../http/dashboard-scene.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';

const MARKUP = '<img src=x onerror=alert(1)><b>&amp;';

let browser: Browser;
let scene: Awaited<ReturnType<typeof setDashboardScene>>;
beforeAll(async () => {
  [browser, scene] = await Promise.all([launchBrowser(), setDashboardScene()]);
});
afterAll(async () => {
  await browser.close();
  await scene.usher.stop();
});

async function openAs({ token }: { token: string }, options = {}) {
  const { page, errors } = await openVisitor(browser, { baseURL: scene.usher.url, ...options });
  await page.context().addCookies([{ name: COOKIE, value: token, url: scene.usher.url }]);
  onTestFinished(() => page.context().close());

  return { page, errors, press: (name: string) => page.getByRole('button', { name }).click() };
}

test('every page is accessible, fits a phone, and shows markup as text', { timeout: 180_000 }, async () => {
  const { core, dana, usher, chat, meet } = scene;
  const { team, home, admit } = await scene.newTeam(`Team ${MARKUP}`);
  const member = await admit(`Mal ${MARKUP}`);
  const { token } = await createLink(core, dana, team.id, { note: MARKUP, requiresApproval: true });
  await redeemInvite(core, await meet(`Req ${MARKUP}`), { token });
  await chat.run(chat.owner, 'team grant', { channel: await chat.addTarget('plans'), team: team.slug });
  const { webhook } = await addWebhook(core, dana, team.id, { url: `${usher.url}/hook` });

  const { page, errors, press } = await openAs(dana);
  async function expectSound() {
    await page.setViewportSize({ width: 1280, height: 800 });
    expect([page.url(), await accessibilityFaults(page)]).toEqual([page.url(), []]);
    expect(await page.locator('main').textContent()).toContain(MARKUP);
    expect(await page.locator('main img, main b').count()).toBe(0);

    await page.setViewportSize(PHONE.viewport);
    expect([page.url(), await scrollsSideways(page)]).toEqual([page.url(), false]);
  }

  const invite = `/invites/${member.invite.id}`;
  const paths = [
    '',
    '/members',
    `/members/${member.personId}`,
    '/invites',
    invite,
    `${invite}/cascade`,
    '/requests',
    '/tree',
    '/audit',
    '/grants',
    '/webhooks',
    `/webhooks/${webhook.id}`,
    '/settings',
    '/import',
  ];
  for (const path of ['/dashboard/teams', ...paths.map((path) => home + path)]) {
    await page.goto(path);
    await expectSound();
  }

  const buffer = Buffer.from(`name,email\n${MARKUP},uma@example.com\n${MARKUP},nobody@\n`);
  await page.getByLabel('A file').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer });
  await press('Preview');
  await page.getByText('nothing has been sent').waitFor();
  await expectSound();
  expect(errors).toEqual([]);
});

test('the roster follows typing and joins without losing the focus, and says when it stops', async () => {
  const { team, home, admit } = await scene.newTeam();
  const ben = await admit('Ben');
  const { page, errors } = await openAs(ben, { timezoneId: 'Pacific/Kiritimati' });
  const names = () => page.locator('tbody strong').allTextContents();

  await page.goto(`${home}/members`);
  await page.getByText('Live', { exact: true }).waitFor();
  await page.getByRole('searchbox').fill('be');
  await expect.poll(names, { timeout: 10_000 }).toEqual(['Ben']);
  expect(page.url()).toContain('?search=be');

  await page.getByRole('link', { name: 'Ben', exact: true }).focus();
  await admit('Bea');
  await expect.poll(names, { timeout: 10_000 }).toEqual(['Ben', 'Bea']);
  expect(await page.locator(':focus').textContent()).toBe('Ben');
  expect(await page.getByRole('searchbox').inputValue()).toBe('be');

  await page.keyboard.press('Enter');
  const local = new Intl.DateTimeFormat('en-GB', {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: 'Pacific/Kiritimati',
  });
  await page.getByText(local.format(scene.usher.clock.now())).waitFor();
  await page.getByText('Live', { exact: true }).waitFor();
  expect(errors).toEqual([]);

  await removeMember(scene.core, scene.dana, team.id, ben.personId);
  await page.getByText('No longer live').waitFor();
});

test('a new link is copied, outlasts live updates, and is gone after a reload', async () => {
  const { home } = await scene.newTeam();
  const { page, errors, press } = await openAs(scene.dana, {
    permissions: ['clipboard-read', 'clipboard-write'],
  });

  await page.goto(`${home}/invites`);
  await press('Create invite');
  await press('Copy');
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  const link = await page.evaluate<string>('navigator.clipboard.readText()');

  await page.getByLabel('Addresses', { exact: true }).fill('half@typed');
  await redeemInvite(scene.core, await scene.meet('Lee'), { token: link });
  await page.getByText('1 of 10').waitFor();
  expect(await page.getByLabel('Addresses', { exact: true }).inputValue()).toBe('half@typed');
  expect(await page.locator('code.copy').textContent()).toBe(link);

  await page.reload();
  expect([await page.locator('code.copy').count(), await page.locator('tbody tr').count()]).toEqual([0, 1]);
  expect(errors).toEqual([]);
});

test('with script off, on a phone, a member is found and removed', async () => {
  const { home, admit } = await scene.newTeam();
  await admit('Ben');
  const { page, press } = await openAs(scene.dana, { ...PHONE, javaScriptEnabled: false });

  await page.goto(`${home}/members`);
  await page.getByRole('searchbox').fill('ben');
  await page.keyboard.press('Enter');
  await page.waitForURL(/search=ben/);
  await page.getByRole('link', { name: 'Ben' }).click();
  await page.getByText('Remove from the team').click();
  await press('Yes, remove');

  await page.getByText('They are off the team').waitFor();
  expect(await page.locator('tbody tr').count()).toBe(1);
});

test('the playground opens the dashboard as whoever is being played', async () => {
  await scene.newTeam();
  const { page } = await openVisitor(browser);
  onTestFinished(() => page.context().close());

  await page.goto(`${scene.usher.url}/playground`);
  const opening = page.context().waitForEvent('page');
  await page.getByRole('button', { name: 'Open the dashboard' }).click();

  const dashboard = await opening;
  await dashboard.getByRole('heading', { name: 'Overview' }).waitFor();
  expect(await dashboard.locator('.viewer').textContent()).toContain(scene.dana.user.name);
});
