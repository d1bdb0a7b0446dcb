import { startDiscordDriver } from '../test/support/discord/driver.js';
import type { Driver } from '../test/support/driver.js';
import { startSlackDriver } from '../test/support/slack/driver.js';
import { ACK_DEADLINE_MS } from '../test/support/slack/stand-in.js';
import { spawnUsher } from '../test/support/usher-process.js';

const BURST = 500;

interface Target {
  driver: Driver;
  /** In milliseconds, as the stand-in timed them. */
  latencies(): number[];
}

async function slack(mode: 'socket' | 'http'): Promise<Target> {
  const driver = await startSlackDriver(mode);
  return { driver, latencies: () => driver.standIn.ackLatencies };
}

async function discord(): Promise<Target> {
  const driver = await startDiscordDriver();
  return { driver, latencies: () => driver.standIn.ackLatenciesMs };
}

/** A burst of commands on each platform. Met if each is acknowledged by the deadline, and then answered. */
export async function acks(): Promise<boolean> {
  const results = {
    'Slack, Socket Mode': await measure(await slack('socket')),
    'Slack, HTTP': await measure(await slack('http')),
    Discord: await measure(await discord()),
  };

  console.log(`${BURST} /invite commands at once. Each ack is due within ${ACK_DEADLINE_MS} ms.`);
  console.table(results);
  return Object.values(results).every((result) => result['missed acks'] === 0 && result.links === BURST);
}

async function measure({ driver, latencies }: Target) {
  const usher = spawnUsher(['serve'], { env: { ...driver.env, DATABASE_URL: '' } });

  try {
    await driver.attach(await usher.address());
    await driver.run(driver.owner, 'members');

    const startedAt = performance.now();
    const replies = await Promise.allSettled(
      Array.from({ length: BURST }, () => driver.run(driver.owner, 'invite')),
    );
    const elapsed = performance.now() - startedAt;
    const sorted = latencies()
      .slice(1)
      .sort((a, b) => a - b);

    return {
      'median ack (ms)': Math.round(sorted[Math.floor(sorted.length / 2)] ?? Number.NaN),
      'slowest ack (ms)': Math.round(sorted.at(-1) ?? Number.NaN),
      'missed acks': BURST - sorted.filter((latency) => latency <= ACK_DEADLINE_MS).length,
      links: replies.filter(
        (reply) => reply.status === 'fulfilled' && /\bjoin \w{43}\b/.test(reply.value.text),
      ).length,
      'last reply (ms)': Math.round(elapsed),
    };
  } finally {
    await usher.remove();
    await driver.close().catch((error: Error) => {
      console.error(error.message.split('\n').slice(0, 5).join('\n'));
      process.exitCode = 1;
    });
  }
}
