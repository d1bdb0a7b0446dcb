import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { COOKIE, setDashboardScene } from '../http/dashboard-scene.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';

test('an admin uploads a document, sees it indexed, searches it and reads it', {
  timeout: 120_000,
}, async () => {
  const [browser, { usher, dana, newTeam }] = await Promise.all([launchBrowser(), setDashboardScene()]);
  onTestFinished(async () => {
    await browser.close();
    await usher.stop();
  });

  const { page, errors } = await openVisitor(browser, { baseURL: usher.url });
  await page.context().addCookies([{ name: COOKIE, value: dana.token, url: usher.url }]);

  async function expectSound() {
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize(PHONE.viewport);
    expect(await scrollsSideways(page)).toBe(false);
    await page.setViewportSize({ width: 1280, height: 800 });
  }

  await page.goto(`${(await newTeam()).home}/handbook`);
  await page
    .getByLabel('File')
    .setInputFiles(fileURLToPath(new URL('../handbook/sample.md', import.meta.url)));
  await page.getByRole('button', { name: 'Add document' }).click();
  await page.getByText('Ready', { exact: true }).waitFor();

  await page.getByLabel('Question').fill('How many days do I get?');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByText('Onboarding › Time off › Vacation').waitFor();
  await expectSound();

  await page.getByRole('link', { name: 'Onboarding' }).click();
  await page.getByText('# not a heading').waitFor();
  await expectSound();
  expect(errors).toEqual([]);
});
