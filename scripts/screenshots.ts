// Takes the README's pictures from real runs: npx tsx scripts/screenshots.ts
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { arrive } from '../src/core/people/arrive.js';
import { launchBrowser, openVisitor } from '../test/support/browser.js';
import { growCommunity } from '../test/support/community.js';
import { playgroundPage } from '../test/support/playground/playground-page.js';
import { startUsher } from '../test/support/usher.js';

type Usher = Awaited<ReturnType<typeof startUsher>>;

const browser = await launchBrowser();

async function shoot(
  name: string,
  height: number,
  usher: Usher,
  pose: (page: Page, usher: Usher) => Promise<void>,
): Promise<void> {
  try {
    const { page } = await openVisitor(browser, { viewport: { width: 1280, height }, timezoneId: 'UTC' });
    await pose(page, usher);

    await page.mouse.move(0, 0);
    await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)) });
    await page.context().close();
  } finally {
    await usher.stop();
  }
}

async function acceptAnInvite(page: Page, usher: Usher): Promise<void> {
  const playground = playgroundPage(page);
  await page.goto(`${usher.url}/playground`);

  await playground.send('/invite @ada @bo note:"Welcome aboard"');
  await usher.settle();

  await playground.playAs('Ada');
  await playground.open('Usher');
  await playground.press('Accept');
  await usher.settle();

  await playground.playAs('Dana');
  await playground.open('general');
  await playground.send('/members');
}

async function showACommunity(page: Page, usher: Usher): Promise<void> {
  await page.goto(`${usher.url}/dashboard`);
  await page.getByRole('button', { name: 'Continue as Dana' }).click();
  await page.getByRole('heading', { name: 'Teams' }).waitFor();

  const { workspace, externalId, name, email } = await usher.core.store.read.identity.findFirstOrThrow({
    where: { rank: 'owner' },
    include: { workspace: true },
  });
  const user = { externalId, name, email: email ?? undefined, rank: 'owner', standing: 'active' } as const;
  await growCommunity(usher, await arrive(usher.core, { workspace, user, channelId: null }));

  await page.goto(`${usher.url}/dashboard`);
  await page.getByText('Live', { exact: true }).waitFor();
}

try {
  await shoot('playground', 720, await startUsher({}), acceptAnInvite);
  await shoot('dashboard', 860, await startUsher({ env: { RATE_LIMITS: 'off' } }), showACommunity);
} finally {
  await browser.close();
}
