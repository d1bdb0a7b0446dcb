import type { Logger } from 'pino';
import { downloadFile } from '../chat/download-file.js';
import type { Chat, Platform, PlatformHealth } from '../chat/platform.js';
import { Channels } from './access/channels.js';
import { createAccess } from './access/slack-access.js';
import { UserGroups } from './access/user-groups.js';
import { Backlog } from './backlog.js';
import { createBoltApp } from './bolt-app.js';
import { clientOptions } from './client-options.js';
import { Connection } from './connection.js';
import { workspaceOf } from './events.js';
import { HttpReceiver } from './http-receiver.js';
import type { Installation } from './install/installation.js';
import { Installations } from './install/installations.js';
import { installRoutes } from './install/oauth-install.js';
import { editDirect, sendDirect, sendToChannel } from './send-message.js';
import { createSignIn } from './sign-in.js';
import { diagnose } from './slack-errors.js';
import { checkSettings, type SlackSettings } from './slack-settings.js';
import { SocketReceiver } from './socket-receiver.js';
import { Users } from './users.js';

export type { SlackSettings };

const ONLY_CALLS: PlatformHealth = {
  state: 'off',
  detail: 'This process calls Slack, and leaves its commands and events to another.',
};

/** Without `listens`, it opens no socket and takes no deliveries. */
export function createSlackPlatform(settings: SlackSettings, log: Logger, listens = true): Platform {
  const { client, appToken, signingSecret = '', apiUrl } = settings;

  const stopping = new AbortController();
  const installations = new Installations(settings, log);
  const users = new Users(installations);
  const channels = new Channels(installations, users);
  const backlog = new Backlog();
  const connection = new Connection(connect, stopping.signal, log);
  const receiver = appToken
    ? new SocketReceiver(appToken, clientOptions(apiUrl, log, stopping.signal), () => connection.lost())
    : new HttpReceiver(signingSecret);

  let chat: Chat | undefined;
  let isCaughtUp = false;

  async function connect(): Promise<void> {
    checkSettings(settings);
    await installations.identifyConfigured(stopping.signal);
    if (!listens) return;

    stopping.signal.throwIfAborted();
    await receiver.start();

    // Events are missed while Usher is stopped or Slack is out of reach, but not while a socket is renewed.
    const { configured } = installations;
    if (configured && (!isCaughtUp || connection.health.state === 'down')) {
      isCaughtUp = await backlog.track(announce(configured));
    }
  }

  async function announce(installation: Installation): Promise<boolean> {
    try {
      await chat?.hear({ kind: 'connected', workspace: workspaceOf(installation) });
      return true;
    } catch (error) {
      log.error({ cause: diagnose(error) }, 'The connection to a Slack workspace was not recorded');
      return false;
    }
  }

  async function keep(installation: Installation): Promise<boolean> {
    if (!chat || !installations.stored) throw new Error('Usher has not started');
    if (!(await installations.stored.save(installation))) return false;

    await chat.hear({ kind: 'connected', workspace: workspaceOf(installation) });
    return true;
  }

  return {
    name: 'slack',
    access: createAccess({ channel: channels, user_group: new UserGroups(installations, users) }),
    signIn: client && createSignIn(client, apiUrl, log),

    routes(server) {
      if (listens && receiver instanceof HttpReceiver) receiver.routes(server);
      if (client) installRoutes(server, { ...settings, client }, keep, log);
    },

    async start(started) {
      chat = started;
      installations.keepIn(chat.credentials);
      if (listens) createBoltApp(receiver, apiUrl, { chat, installations, users, channels, log }, backlog);
      await connection.attempt();
    },

    async stop() {
      stopping.abort();
      if (listens) await receiver.stop();
      await backlog.drained();
    },

    health: () => (!listens && connection.health.state === 'up' ? ONLY_CALLS : connection.health),
    findUser: (workspaceId, userId) => users.find(workspaceId, userId),
    findUserByAddress: (workspaceId, email) => users.findByAddress(workspaceId, email),
    findMissing: (workspaceId, userIds, signal) => users.findMissing(workspaceId, userIds, signal),

    async fetchFile(workspaceId, url) {
      const { origin, host } = new URL(apiUrl);
      const { token } = await installations.clientFor(workspaceId);
      return downloadFile(url, [`https://files.${host}`, origin], token);
    },

    sendDirect: async (userId, { workspaceId, card }) =>
      sendDirect(await installations.clientFor(workspaceId), userId, card),

    editDirect: async (messageId, { workspaceId, card }) =>
      editDirect(await installations.clientFor(workspaceId), messageId, card),

    post: async (channelId, { workspaceId, card }) =>
      sendToChannel(await installations.clientFor(workspaceId), channelId, card),
  };
}
