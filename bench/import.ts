import { setTimeout as pause } from 'node:timers/promises';
import { startDiscordDriver } from '../test/support/discord/driver.js';
import { ACK_DEADLINE_MS } from '../test/support/discord/exchange.js';
import { startSmtp } from '../test/support/smtp.js';
import { spawnUsher } from '../test/support/usher-process.js';

const [WARM_UP, SMALL, LARGE] = [1_000, 1_000, 10_000];
const MAX_RATIO = 12;
const COMMAND_EVERY_MS = 100;

/** Met if ten times the rows cost at most twelve times the time, and commands are acknowledged meanwhile. */
export async function importing(): Promise<boolean> {
  const small = await measure(SMALL);
  const large = await measure(LARGE);
  const ratio = large['in all (ms)'] / small['in all (ms)'];

  console.log(
    `A CSV attached on Discord, previewed and imported, with a command every ${COMMAND_EVERY_MS} ms.`,
  );
  console.table([small, large]);
  console.log(`The larger took ${ratio.toFixed(1)} times as long. The target is ${MAX_RATIO}.`);

  const isSound = (run: typeof small): boolean =>
    run.invited === run.rows && run['slowest ack (ms)'] <= ACK_DEADLINE_MS;
  return ratio <= MAX_RATIO && isSound(small) && isSound(large);
}

/** Each size has its own Usher, so that neither pays for the other's mail. */
async function measure(rows: number) {
  const [driver, smtp] = await Promise.all([startDiscordDriver(), startSmtp()]);
  const env = { ...driver.env, ...smtp.env, PUBLIC_URL: 'https://usher.example.com' };
  const usher = spawnUsher(['serve'], { env: { ...env, DATABASE_URL: '' } });
  const { owner, standIn } = driver;

  function preview(count: number) {
    const people = Array.from(
      { length: count },
      (_, index) => `Person ${index},p${index}@example.com,member`,
    );
    const file = standIn.interactions.attachments.upload(['name,email,role', ...people].join('\r\n'));
    return driver.run(owner, 'team import', { file });
  }

  try {
    await usher.address();
    await driver.attach();
    await preview(WARM_UP);

    let isImporting = true;
    const commands: Promise<unknown>[] = [];
    const typing = (async () => {
      for (; isImporting; await pause(COMMAND_EVERY_MS)) commands.push(driver.run(owner, 'team list'));
    })();

    const startedAt = performance.now();
    const card = await preview(rows);
    const previewedAt = performance.now();
    const { text } = await driver.press(owner, card, 'Invite').finally(() => {
      isImporting = false;
    });
    const endedAt = performance.now();
    await typing;
    await Promise.all(commands);

    return {
      rows,
      invited: Number(/Invited ([\d,]+)/.exec(text)?.[1]?.replace(',', '')),
      'preview (ms)': Math.round(previewedAt - startedAt),
      'import (ms)': Math.round(endedAt - previewedAt),
      'in all (ms)': Math.round(endedAt - startedAt),
      commands: commands.length,
      'slowest ack (ms)': Math.round(Math.max(...standIn.ackLatenciesMs)),
    };
  } finally {
    await usher.remove();
    await Promise.all([driver.close(), smtp.close()]);
  }
}
