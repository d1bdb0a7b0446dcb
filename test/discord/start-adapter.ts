import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { type Card, card, text } from '../../src/chat/cards.js';
import type { Chat, ChatEvent, Origin } from '../../src/chat/platform.js';
import { createDiscordPlatform } from '../../src/discord/discord-platform.js';
import { type DiscordDriver, startDiscordDriver } from '../support/discord/driver.js';

export const says =
  (shown: Card, replaces = false) =>
  async () => ({ card: shown, replaces });
export const DONE = card('success', text`Done.`);

export const settingsOf = ({ env, standIn: { world } }: DiscordDriver) => ({
  token: env.DISCORD_TOKEN,
  apiUrl: env.DISCORD_API_URL,
  client: { id: world.applicationId, secret: world.clientSecret },
});

/** The adapter on a stand-in, with a scripted `Chat` that records what it hears. */
export async function startAdapter(script: Partial<Chat> = {}, arrange?: (driver: DiscordDriver) => unknown) {
  const driver = await startDiscordDriver({ oauth: true });
  await arrange?.(driver);

  const heard: { origin: Origin; what: string; options?: object }[] = [];
  const events: ChatEvent[] = [];
  const chat: Chat = {
    runText: () => Promise.reject(new Error('Discord sends no typed text.')),
    run(origin, what, options) {
      heard.push({ origin, what, options });
      return (script.run ?? says(DONE))(origin, what, options);
    },
    press(origin, what) {
      heard.push({ origin, what });
      return (script.press ?? says(DONE))(origin, what);
    },
    suggest: script.suggest ?? (async () => []),
    home: () => Promise.reject(new Error('Discord has no home page.')),
    async hear(event) {
      await script.hear?.(event);
      events.push(event);
    },
    credentials: { find: async () => null, save: async () => false },
  };

  const logged: { level: number; msg: string }[] = [];
  const log = pino({ base: null, timestamp: false }, { write: (line) => logged.push(JSON.parse(line)) });
  const platform = createDiscordPlatform(settingsOf(driver), log);
  onTestFinished(async () => {
    await platform.stop();
    await driver.close();
  });
  await platform.start(chat);

  const outgoing = (shown = DONE, key = driver.standIn.world.newId()) => ({
    workspaceId: driver.server.id,
    card: shown,
    key,
  });
  return { driver, standIn: driver.standIn, dana: driver.owner, platform, heard, events, logged, outgoing };
}
