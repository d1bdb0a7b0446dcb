import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { startDiscordDriver } from '../test/support/discord/driver.js';
import type { Driver } from '../test/support/driver.js';
import { startSlackDriver } from '../test/support/slack/driver.js';
import { usherRound } from './peer/contenders.js';
import { times } from './support/load.js';
import { serve } from './support/served.js';

const PEOPLE = 1_500;
const CHAT_USERS = 100;
const REST_MS = 20_000;
const MOST_AT_REST_MB = 200;
const MOST_GROWTH = 1.3;

function residentMegabytes(pid: number): number {
  const kibibytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]));
  return Math.round((kibibytes * 1024) / 1e6);
}

/** People whom Usher has not met join through a link, so that any cache of them would grow. */
async function joinFromChat(driver: Driver): Promise<void> {
  const [token] = /\w{43}/.exec((await driver.run(driver.owner, 'invite', { uses: CHAT_USERS })).text) ?? [];

  await Promise.all(
    Array.from({ length: CHAT_USERS }, async (_, number) =>
      driver.run(await driver.addUser(`Person ${number}`), 'team join', { invite: token }),
    ),
  );
}

/** The resident memory of the built server, with Slack and Discord connected. */
export async function memory(): Promise<boolean> {
  const drivers = [await startSlackDriver('socket'), await startDiscordDriver()];
  const usher = await serve(drivers);

  try {
    for (const driver of drivers) await driver.run(driver.owner, 'members');
    await setTimeout(REST_MS);
    const atRest = residentMegabytes(usher.pid);

    const accounts = await usher.addAccounts(PEOPLE + 1);
    const afterLoads: number[] = [];
    while (afterLoads.length < 10) {
      await usherRound(usher, accounts);
      for (const driver of drivers) await joinFromChat(driver);
      afterLoads.push(residentMegabytes(usher.pid));
    }

    const growth = afterLoads[9] / afterLoads[0];
    console.log(`Resident memory in MB. It may be ${MOST_AT_REST_MB} at rest, and grow ${MOST_GROWTH}x.`);
    console.table({
      'at rest': atRest,
      'after one load': afterLoads[0],
      'after ten': afterLoads[9],
      growth: times(growth),
    });
    return atRest <= MOST_AT_REST_MB && growth <= MOST_GROWTH;
  } finally {
    await usher.close();
  }
}
