import { describe, onTestFinished, test } from 'vitest';
import { startDiscordDriver } from './discord/driver.js';
import type { Driver, Options, Seen, Target, User } from './driver.js';
import { startPlaygroundDriver } from './playground/driver.js';
import { startSlackDriver } from './slack/driver.js';
import { startUsher } from './usher.js';

const DRIVERS = {
  'Slack in Socket Mode': () => startSlackDriver('socket'),
  'Slack over HTTP': () => startSlackDriver('http'),
  Discord: startDiscordDriver,
  'the playground': startPlaygroundDriver,
};

export type Scene<Chat extends Driver = Driver> = Awaited<ReturnType<typeof setScene<Chat>>>;

/** Starts Usher on a workspace with the recurring cast: Dana owns it, Eve is an admin, Ada, Bo and Cy are not. */
export async function setScene<Chat extends Driver>(chat: Chat, env = {}, others: Driver[] = []) {
  const usher = await startUsher({ driver: [chat, ...others], env });
  onTestFinished(async () => {
    try {
      await usher.stop();
    } finally {
      await Promise.all([chat, ...others].map((driver) => driver.close()));
    }
  });

  async function lastMessageTo(user: User) {
    await usher.settle();
    const message = (await chat.directMessages(user)).at(-1);
    if (!message) throw new Error(`${user.name} has no DM`);
    return message;
  }

  const cast = {
    eve: await chat.addUser('Eve Stone', { rank: 'admin', email: 'eve@example.com' }),
    ada: await chat.addUser('Ada Lovelace', { email: 'ada@example.com' }),
    bo: await chat.addUser('Bo Chen', { email: 'bo@example.com' }),
    cy: await chat.addUser('Cy Okafor', { email: 'cy@example.com' }),
  };

  return {
    chat,
    usher,
    dana: chat.owner,
    ...cast,
    lastMessageTo,

    /** Has Dana invite someone, and has them accept. */
    async admit(user: User, options: Options = {}) {
      await chat.run(chat.owner, 'invite', { user, ...options });
      const welcome = await chat.press(user, await lastMessageTo(user), 'Accept');
      await usher.settle(60_000);
      return welcome;
    },

    async remove(user: User, options: Options = {}) {
      return chat.press(chat.owner, await chat.run(chat.owner, 'revoke', { user, ...options }), 'Remove');
    },

    grant: (target: Target, options: Options = {}, by = chat.owner) =>
      chat.run(by, 'team grant', { [target.kind]: target, ...options }),

    /** Those of the cast who hold it once the jobs have run, Dana aside. */
    async holdersOf(target: Target) {
      await usher.settle();
      const ids = await chat.holders(target);
      return Object.values(cast).filter(({ id }) => ids.includes(id));
    },

    async roster(options: Options = {}) {
      return (await chat.run(chat.owner, 'members', options)).text;
    },

    async textsTo(user: User) {
      await usher.settle();
      return (await chat.directMessages(user)).map(({ text }) => text);
    },
  };
}

/** Runs one scenario on each adapter. */
export function onEveryPlatform(title: string, scenario: (scene: Scene) => Promise<void>, env = {}) {
  describe(title, () => {
    for (const [name, start] of Object.entries(DRIVERS)) {
      test(`on ${name}`, async () => scenario(await setScene<Driver>(await start(), env)));
    }
  });
}

export function linkIn(seen: Seen) {
  const [link] = seen.links;
  if (!link) throw new Error(`No link in: ${seen.text}`);
  return link;
}

export function inviteIdIn(seen: Seen) {
  const id = seen.buttons.find((label) => label.startsWith('Revoke '))?.slice('Revoke '.length);
  if (!id) throw new Error(`No invite in: ${seen.text}`);
  return id;
}

export function submit(url: string, fields: Record<string, string>) {
  return fetch(url, { method: 'POST', body: new URLSearchParams(fields) });
}
