// Takes the README's picture from a real run: npx tsx scripts/screenshots.ts
import { fileURLToPath } from 'node:url';
import { launchBrowser, openVisitor } from '../test/support/browser.js';
import { playgroundPage } from '../test/support/playground/playground-page.js';
import { startUsher } from '../test/support/usher.js';

const path = fileURLToPath(new URL('../docs/images/playground.png', import.meta.url));
const usher = await startUsher({});
const browser = await launchBrowser();

try {
  const { page } = await openVisitor(browser, { viewport: { width: 1280, height: 720 } });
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
  await page.mouse.move(0, 0);
  await page.screenshot({ path });
} finally {
  await browser.close();
  await usher.stop();
}
