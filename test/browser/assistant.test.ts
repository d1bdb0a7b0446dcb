import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { COOKIE, setDashboardScene } from '../http/dashboard-scene.js';
import {
  accessibilityFaults,
  launchBrowser,
  openVisitor,
  PHONE,
  scrollsSideways,
} from '../support/browser.js';
import { NEVER, startModelServer } from '../support/model/model-server.js';

const MARKUP = '<img src=x onerror=alert(1)><b>&amp;';

const model = await startModelServer();
let browser: Browser;
let scene: Awaited<ReturnType<typeof setDashboardScene>>;
beforeAll(async () => {
  [browser, scene] = await Promise.all([launchBrowser(), setDashboardScene(model.settings('ollama'))]);
});
afterAll(async () => {
  await browser.close();
  await scene.usher.stop().finally(model.close);
});

async function openAsDana(options = {}) {
  const { page, errors } = await openVisitor(browser, { baseURL: scene.usher.url, ...options });
  await page.context().addCookies([{ name: COOKIE, value: scene.dana.token, url: scene.usher.url }]);
  onTestFinished(() => page.context().close());

  const press = (name: string | RegExp) => page.getByRole('button', { name }).first().click();
  const ask = async (question: string) => {
    await page.getByLabel('Your question').fill(question);
    await press(/^Ask$/);
  };
  return { page, errors, press, ask };
}

test('an owner turns it on, watches an answer come, stops another, and takes an offer', async () => {
  const { home } = await scene.newTeam('Design');
  const { page, errors, press, ask } = await openAsDana();

  await page.goto(`${home}/assistant`);
  await page.getByRole('link', { name: 'Turn it on' }).click();
  await page.getByLabel('Assistant', { exact: true }).selectOption('On');
  await press('Save settings');
  await page.getByText('The settings are saved.').waitFor();
  await page.getByRole('link', { name: 'Assistant' }).click();

  let finish: () => void;
  model.script({ text: ['So far: ', MARKUP], ending: new Promise((resolve) => (finish = resolve)) });
  await ask(`What is ${MARKUP}?`);
  await page.locator('[aria-busy=true]').getByText(`So far: ${MARKUP}`).waitFor();
  finish();
  await page.getByText('Nothing in the team’s handbook').waitFor();

  model.script({ text: 'Let me think', ending: NEVER });
  await ask('Why?');
  await page.getByText('Let me think').waitFor();
  await press('Stop');
  await model.requests[0].closed;
  await page.getByText('Stopped.').waitFor();
  expect(await page.getByLabel('Your question').inputValue()).toBe('Why?');

  model.script({ tools: { offer_invite: { person: 'cy@example.com' } } }, { text: 'Press the button.' });
  await ask('Invite cy@example.com');
  await page.getByRole('button', { name: 'Invite cy@example.com to Design' }).waitFor();
  expect(model.heard[0].said).toHaveLength(3);
  expect(await page.locator('.turn').count()).toBe(2);
  expect(await page.locator('main img, main b').count()).toBe(0);
  expect([await accessibilityFaults(page), errors]).toEqual([[], []]);

  await ask('x'.repeat(4_001));
  await page.getByRole('alert').getByText('the limit is 4,000').waitFor();
  await page.reload();
  await page.setViewportSize(PHONE.viewport);
  expect(await scrollsSideways(page)).toBe(false);

  await press('Invite cy@example.com to Design');
  await page.getByRole('table').getByText('cy@example.com').first().waitFor();
});

test('it works without script, and a conversation can be deleted', async () => {
  const { home, team } = await scene.newTeam();
  await updateTeam(scene.core, scene.dana, team.id, { assistantEnabled: true });
  const { page, press, ask } = await openAsDana({ javaScriptEnabled: false });

  model.script({ text: 'At noon.' });
  await page.goto(`${home}/assistant`);
  await ask('When is lunch?');
  await page.getByText('At noon.').waitFor();

  await press('Delete');
  await page.getByText('The conversation is deleted.').waitFor();
  expect(await page.getByText('When is lunch?').count()).toBe(0);
});
