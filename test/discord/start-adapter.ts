import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { type Card, card, text } from '../../src/chat/cards.js';
import type { Chat, Origin } from '../../src/chat/platform.js';
import { createDiscordPlatform } from '../../src/discord/discord-platform.js';
import { type DiscordDriver, startDiscordDriver } from '../support/discord/driver.js';

export const says =
  (shown: Card, replaces = false) =>
  async () => ({ card: shown, replaces });
export const DONE = card('success', text`Done.`);

/** The adapter on a stand-in, with a scripted `Chat` that records what it hears. */
export async function startAdapter(script: Partial<Chat> = {}, arrange?: (driver: DiscordDriver) => void) {
  const driver = await startDiscordDriver();
  arrange?.(driver);

  const heard: { origin: Origin; what: string; options?: object }[] = [];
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
  };

  const logged: { level: number; msg: string }[] = [];
  const log = pino({ base: null, timestamp: false }, { write: (line) => logged.push(JSON.parse(line)) });
  const { DISCORD_TOKEN: token, DISCORD_API_URL: apiUrl } = driver.env;
  const platform = createDiscordPlatform({ token, apiUrl }, log);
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
  return { driver, standIn: driver.standIn, dana: driver.owner, platform, heard, logged, outgoing };
}
