import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createUser } from '../../src/accounts/manage-users.js';
import { OPERATOR } from '../../src/core/actor.js';
import { startLoadTest } from '../../src/core/load-tests/start-load-test.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import { failedJob } from '../support/failed-job.js';
import { startUsher } from '../support/usher.js';

const MARKUP = '<img src=x onerror=alert(1)> & "Co"';
const password = 'a long password';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function signInAs(role: string, options = {}) {
  const usher = await startUsher();
  const { page, errors } = await openVisitor(browser, options);
  onTestFinished(async () => {
    await page.context().close();
    await usher.stop();
  });

  // The playground has an admin of its own.
  await usher.core.store.write((tx) => tx.account.updateMany({ data: { role: 'user' } }));
  await createUser(usher.core, OPERATOR, { email: 'me@example.com', fullName: 'Me', password, role });
  const other = await createUser(usher.core, OPERATOR, {
    email: 'zoe@example.com',
    fullName: MARKUP,
    password,
  });

  const base = `${usher.url}/dashboard/system`;
  const press = (name: string) => page.getByRole('button', { name }).first().click();
  const follow = (name: string) => page.locator('main').getByRole('link', { name }).first().click();
  const see = (words: string) =>
    page.locator('main').getByText(words).filter({ visible: true }).first().waitFor();

  await page.goto(`${base}/users`);
  await page.getByLabel('E-mail address').fill('me@example.com');
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.keyboard.press('Enter');
  await see('Everyone with an account');

  return {
    usher,
    page,
    errors,
    other,
    press,
    follow,
    see,
    base,
    open: (path: string) => page.goto(base + path),
  };
}

test('every page is accessible, fits a phone, and shows markup as text', async () => {
  const { usher, page, errors, other, open, see } = await signInAs('admin', PHONE);
  const job = await failedJob(usher.core, MARKUP);
  const loadTest = await startLoadTest(usher.core, OPERATOR, { kind: 'redeem', tasks: 5 });
  await usher.settle();

  const pages = {
    '/health': 'answered in',
    '/users': MARKUP,
    [`/users/${other.personId}`]: MARKUP,
    [`/users/${other.personId}/delete`]: MARKUP,
    '/jobs': MARKUP,
    [`/jobs/${job.id}`]: MARKUP,
    '/routes?search=load': '/api/v1/load-tests/:id/stop',
    '/load-test': 'a second',
    [`/load-test/${loadTest.id}`]: 'A crowd of 5,000',
  };
  for (const [path, words] of Object.entries(pages)) {
    await open(path);
    await see(words);
    expect([await accessibilityFaults(page), await scrollsSideways(page)], path).toEqual([[], false]);
  }
  expect(errors).toEqual([]);
});

test('with no script, an admin manages users, jobs and load tests', async () => {
  const { usher, page, open, press, follow, see } = await signInAs('admin', { javaScriptEnabled: false });

  await follow('Manage me@example.com');
  await press('Deactivate');
  await see('That is the last admin');

  await open('/users');
  await page.getByRole('searchbox').fill(' ZOE@ ');
  await press('Show');
  await page.waitForURL(/search=/);
  await follow('Manage');
  await page.getByLabel('Role').selectOption('moderator');
  await press('Save role');
  await see('Their role is saved');
  expect(await page.getByLabel('Role').inputValue()).toBe('moderator');
  await press('Deactivate');
  await see('signed out everywhere');
  await press('Activate');
  await see('They can sign in again');
  await follow('Delete…');
  await press('Delete for good');
  await see('That user is deleted');
  expect(await page.content()).not.toContain('zoe@');

  await failedJob(usher.core, 'prune');
  await open('/jobs?status=failed');
  await press('Retry');
  await see('On the system queue');
  await usher.settle();
  await page.reload();
  await see('Sign ins');

  await open('/load-test');
  await page.getByRole('radio', { name: 'cpu' }).check();
  await page.getByRole('textbox', { name: 'Tasks' }).fill('5,000');
  await press('Start');
  await see('from 1 to 2,000 tasks');
  await page.getByRole('textbox', { name: 'Tasks' }).fill('2,000');
  await press('Start');
  await see('hashes a password, as a sign-in does. It');
  await press('Stop');
  await see('It was stopped early');
});

test('jobs and load tests show their ends with no reload', async () => {
  const { usher, page, errors, open, press, see } = await signInAs('admin');

  await open('/jobs');
  await page.getByRole('button', { name: /Run now.*check-counts/ }).click();
  await see('Mended');

  await usher.app.jobs.stop();
  await open('/load-test');
  await page.getByRole('textbox', { name: 'Tasks' }).fill('60');
  await press('Start');
  await see('0 of 60');
  usher.app.jobs.start();
  await see('A crowd of 5,000');
  expect(errors).toEqual([]);
});

test('a moderator lists users, and every other route refuses them', async () => {
  const { usher, page, other, base } = await signInAs('moderator');
  expect(await page.getByRole('link', { name: 'Manage' }).count()).toBe(0);

  const form = { form_token: await page.locator('[name=form_token]').first().inputValue(), role: 'admin' };
  const statusOf = async (method: string, path: string) =>
    (await page.request.fetch(base + path, { method, ...(method === 'POST' && { form }) })).status();
  const job = await failedJob(usher.core, 'prune');
  const user = `/users/${other.personId}`;

  for (const path of [
    '/health',
    '/routes',
    '/jobs',
    `/jobs/${job.id}`,
    '/load-test',
    '/load-test/x',
    user,
    `${user}/delete`,
  ])
    expect(await statusOf('GET', path), path).toBe(403);
  for (const path of [
    '/jobs',
    `/jobs/${job.id}/retry`,
    '/load-test',
    '/load-test/x/stop',
    `${user}/role`,
    `${user}/deactivate`,
    `${user}/delete`,
  ])
    expect(await statusOf('POST', path), path).toBe(403);

  await usher.core.store.write((tx) => tx.account.updateMany({ data: { role: 'user' } }));
  expect([await statusOf('GET', ''), await statusOf('GET', '/users')]).toEqual([403, 403]);
});
