import { onTestFinished } from 'vitest';
import { openSignIn, VISITOR } from '../../../src/accounts/sign-ins.js';
import { readConfig } from '../../../src/config.js';
import { type Core, makeChange } from '../../../src/core/core.js';
import { arrive } from '../../../src/core/people/arrive.js';
import { openCore } from '../../../src/open-core.js';
import { SECRET, scratchDatabase } from '../../support/database.js';
import { type DiscordDriver, startDiscordDriver } from '../../support/discord/driver.js';
import type { Driver, User } from '../../support/driver.js';
import { type SlackDriver, startSlackDriver } from '../../support/slack/driver.js';
import { Host } from './host.js';

export const SEAT_LIMIT = 12;

export interface Person {
  chat: Driver;
  user: User;
  email: string;
  /** Only for those whom Usher knew before the load began, and who can therefore also act over HTTP. */
  signIn?: { personId: string; token: string };
}

interface Options {
  dataDir?: string;
  databaseUrl?: string;
  env?: Record<string, string>;
  signedIn?: number;
}

export type Scene = Awaited<ReturnType<typeof setScene>>;

/** One team across Slack and Discord, with a seat limit and a grant on each. */
export async function setScene({ dataDir = scratchFolder(), databaseUrl, env, signedIn = 80 }: Options = {}) {
  const [slack, discord] = [await startSlackDriver('socket', { oauth: true }), await startDiscordDriver()];
  onTestFinished(() => closeStandIns(slack, discord));

  const settings = { PUBLIC_URL: 'http://127.0.0.1', USHER_SECRET: SECRET, DATABASE_URL: databaseUrl ?? '' };
  const drivers: Driver[] = [slack, discord];
  const host = new Host(
    dataDir,
    { ...settings, RATE_LIMITS: 'off', ...slack.env, ...discord.env, ...env },
    drivers,
  );

  /** Opens the data beside Usher, for no longer than it takes. */
  async function withCore<Result>(use: (core: Core) => Promise<Result>) {
    const core = await openCore(readConfig({ ...settings, DATA_DIR: dataDir }));
    return use(core).finally(() => core.store.close());
  }

  let peopleSoFar = 0;
  async function addPerson(chat: Driver): Promise<Person> {
    const email = `guest${++peopleSoFar}@example.com`;
    return { chat, email, user: await chat.addUser(`Guest ${peopleSoFar}`, { email }) };
  }

  async function signIn(core: Core, { chat, user, email }: Person, rank: 'owner' | 'member') {
    const externalId = chat === slack ? slack.workspace.id : discord.server.id;
    const { personId, chat: place } = await arrive(core, {
      workspace: { platform: chat.platform, externalId, name: 'Acme' },
      user: { externalId: user.id, name: user.name, rank, standing: 'active', email },
      channelId: null,
    });
    const who = { personId, identityId: place.identityId };
    return { personId, token: await makeChange(core, VISITOR, (change) => openSignIn(change, who)) };
  }

  await host.start();
  const { owner, known } = await withCore(async (core) => {
    const known: Person[] = [];
    while (known.length < signedIn) {
      const person = await addPerson(known.length % 2 ? slack : discord);
      known.push({ ...person, signIn: await signIn(core, person, 'member') });
    }
    return { known, owner: await signIn(core, { chat: slack, user: slack.owner, email: '' }, 'owner') };
  });

  const offer = await slack.run(slack.owner, 'team link');
  await discord.run(discord.owner, 'team link', { code: /code:(\S+)/.exec(offer.text)?.[1] ?? offer.text });
  await slack.run(slack.owner, 'team settings', { seat_limit: String(SEAT_LIMIT) });

  const grants = [
    { chat: slack, target: await slack.addTarget('design') },
    { chat: discord, target: await discord.addTarget('design') },
  ];
  await makeAdminOnDiscord();
  for (const { chat, target } of grants) await chat.run(chat.owner, 'team grant', { [target.kind]: target });

  async function makeAdminOnDiscord() {
    const link = await slack.run(slack.owner, 'invite', { role: 'admin', uses: 1 });
    await discord.run(discord.owner, 'team join', { invite: link.links[0] ?? link.text });
  }

  return { slack, discord, host, grants, owner, known, addPerson, withCore };
}

function scratchFolder() {
  const { dataDir, remove } = scratchDatabase('');
  onTestFinished(remove);
  return dataDir;
}

/** A process that is dead or cut off cannot ack in time. The platforms' other rules still hold. */
async function closeStandIns({ standIn: slack }: SlackDriver, { standIn: discord }: DiscordDriver) {
  discord.interactions.exchanges.clear();
  for (const violations of [slack.violations, discord.world.violations]) {
    const others = violations.filter((violation) => !/An ack took|late ack/.test(violation));
    violations.splice(0, violations.length, ...others);
  }
  await Promise.all([slack.close(), discord.close()]);
}
