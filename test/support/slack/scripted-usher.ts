import Fastify from 'fastify';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { card, text } from '../../../src/chat/cards.js';
import type { Chat, ChatEvent, Credentials, Origin, Reply } from '../../../src/chat/platform.js';
import { createSlackPlatform, type SlackSettings } from '../../../src/slack/slack-platform.js';
import { type SlackDriverOptions, startSlackDriver } from './driver.js';

export const MODES = ['socket', 'http'] as const;

export const DONE = card('success', text`Done.`);

/** Records what the adapter asks, and answers as a test says. Like the real one, it ignores a repeat. */
class ScriptedChat implements Chat {
  readonly heard: { origin: Origin; said: unknown[] }[] = [];
  answer: () => Reply | Promise<Reply> = () => ({ card: DONE, replaces: false });

  readonly events: ChatEvent[] = [];
  readonly secrets = new Map<string, string>();
  readonly barred = new Set<string>();

  runText = this.record.bind(this);
  run = this.record.bind(this);
  press = this.record.bind(this);
  suggest = async () => [];
  home: Chat['home'] = async ({ user }) => card('info', text`Hello, ${user.name}.`);

  hear = async (event: ChatEvent) => {
    if (event.kind === 'uninstalled') this.secrets.delete(event.workspace.externalId);
    this.events.push(event);
  };

  credentials: Credentials = {
    find: async (workspaceId) => this.secrets.get(workspaceId) ?? null,
    save: async ({ externalId }, secret) => {
      if (this.barred.has(externalId)) return false;

      this.secrets.set(externalId, secret);
      return true;
    },
    hold: async () => true,
    letGo: async () => {},
  };

  get last() {
    return this.heard.at(-1);
  }

  private async record(origin: Origin, ...said: unknown[]): Promise<Reply | null> {
    const isRepeat = this.heard.some((earlier) => earlier.origin.deliveryId === origin.deliveryId);
    this.heard.push({ origin, said });
    return isRepeat ? null : this.answer();
  }
}

/** The adapter on a bare server beside a stand-in, not yet started. All of it ends with the test. */
export async function prepareUsher(
  mode: (typeof MODES)[number],
  overrides: Partial<SlackSettings> = {},
  options: SlackDriverOptions = {},
) {
  const slack = await startSlackDriver(mode, options);
  const client = options.oauth ? slack.standIn.oauth.client : undefined;
  const { SLACK_API_URL: apiUrl = '', SLACK_BOT_TOKEN: botToken } = slack.env;
  const { SLACK_APP_TOKEN: appToken, SLACK_SIGNING_SECRET: signingSecret } = slack.env;

  const logs: { level: number; msg: string }[] = [];
  const log = pino({ level: 'trace' }, { write: (line) => logs.push(JSON.parse(line)) });
  const settings = { apiUrl, botToken, appToken, signingSecret, client, ...overrides };
  const platform = createSlackPlatform(settings, log);
  const chat = new ScriptedChat();

  const server = Fastify();
  platform.routes?.(server);
  const url = await server.listen({ port: 0, host: '127.0.0.1' });

  onTestFinished(async () => {
    await platform.stop();
    await server.close();
    await slack.close();
  });

  const complaints = () => logs.filter(({ level }) => level >= log.levels.values.warn).map(({ msg }) => msg);
  return {
    slack,
    standIn: slack.standIn,
    workspace: slack.workspace,
    platform,
    chat,
    url,
    settings,
    log,
    logs,
    complaints,
  };
}

export async function startUsher(mode: (typeof MODES)[number], options: SlackDriverOptions = {}) {
  const usher = await prepareUsher(mode, {}, options);
  await usher.platform.start(usher.chat);
  await usher.slack.attach(usher.url);
  return usher;
}

/** Makes the chat layer slow: `reached` settles when it is first asked, and it answers after `release`. */
export function holdAnswers(chat: ScriptedChat) {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });

  const reached = new Promise<void>((resolve) => {
    chat.answer = async () => {
      resolve();
      await released;
      return { card: DONE, replaces: false };
    };
  });

  return { reached, release };
}
