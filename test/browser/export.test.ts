import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessibilityFaults, launchBrowser, openVisitor } from '../support/browser.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { linkIn, setScene } from '../support/scenario.js';

test('the link from chat downloads the roster by its button', async ({ onTestFinished }) => {
  const { chat, dana, roster } = await setScene(await startPlaygroundDriver());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, errors } = await openVisitor(browser);
  await roster();

  await page.goto(linkIn(await chat.run(dana, 'team export')));
  expect(await accessibilityFaults(page)).toEqual([]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).click(),
  ]);

  expect(download.suggestedFilename()).toMatch(/^acme-members-.*\.csv$/);
  expect(readFileSync(await download.path(), 'utf8')).toContain('\r\nDana Reyes,');
  expect(errors).toEqual([]);
});
