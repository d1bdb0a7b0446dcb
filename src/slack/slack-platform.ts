import type { Logger } from 'pino';
import type { Platform } from '../chat/platform.js';
import { Backlog } from './backlog.js';
import { createBoltApp } from './bolt-app.js';
import { clientOptions } from './client-options.js';
import { Connection } from './connection.js';
import { HttpReceiver } from './http-receiver.js';
import { Installations } from './installations.js';
import { sendDirect, sendToChannel } from './send-message.js';
import { SetupError } from './slack-errors.js';
import { SocketReceiver } from './socket-receiver.js';
import { Users } from './users.js';

export interface SlackSettings {
  /** One workspace's token. Others install the app through `client`. */
  botToken?: string;
  client?: { id: string; secret: string };
  publicUrl?: string;
  /** Chooses Socket Mode. */
  appToken?: string;
  /** For signed HTTP, when there is no `appToken`. */
  signingSecret?: string;
  /** Ends in `/api/`. */
  apiUrl: string;
}

export function createSlackPlatform(settings: SlackSettings, log: Logger): Platform {
  const { botToken, appToken, signingSecret = '', apiUrl } = settings;

  const stopping = new AbortController();
  const installations = new Installations(apiUrl, log);
  const users = new Users(installations);
  const backlog = new Backlog();
  const connection = new Connection(connect, stopping.signal, log);
  const receiver = appToken
    ? new SocketReceiver(appToken, clientOptions(apiUrl, log, stopping.signal), () => connection.lost())
    : new HttpReceiver(signingSecret);

  async function connect(): Promise<void> {
    checkSettings(settings);
    if (installations.isEmpty) await installations.add(botToken, stopping.signal);

    stopping.signal.throwIfAborted();
    await receiver.start();
  }

  return {
    name: 'slack',

    routes(server) {
      if (receiver instanceof HttpReceiver) receiver.routes(server);
    },

    async start(chat) {
      createBoltApp(receiver, apiUrl, { chat, installations, users, log }, backlog);
      await connection.attempt();
    },

    async stop() {
      stopping.abort();
      await receiver.stop();
      await backlog.drained();
    },

    health: () => connection.health,
    findUser: (workspaceId, userId) => users.find(workspaceId, userId),

    async sendDirect(userId, { workspaceId, card }) {
      await sendDirect(installations.clientFor(workspaceId), userId, card);
    },

    async post(channelId, { workspaceId, card }) {
      await sendToChannel(installations.clientFor(workspaceId), channelId, card);
    },
  };
}

function checkSettings({ botToken, appToken = '', signingSecret }: SlackSettings): void {
  if (!appToken && !signingSecret) {
    throw new SetupError(
      'Slack has no way to reach Usher: set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.',
    );
  }

  // Such a token fails before it is sent, which would pass for an outage.
  for (const [name, token] of Object.entries({ SLACK_BOT_TOKEN: botToken, SLACK_APP_TOKEN: appToken })) {
    if (/[^!-~]/.test(token)) {
      throw new SetupError(`${name} has a space or another stray character in it: copy it from Slack again.`);
    }
  }
}
