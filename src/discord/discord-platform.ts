import { type Client, Events, type GatewayDispatchPayload } from 'discord.js';
import type { Logger } from 'pino';
import { downloadFile } from '../chat/download-file.js';
import type { Chat, Platform, PlatformHealth } from '../chat/platform.js';
import { RoleAccess } from './access/role-access.js';
import { type DiscordSettings, tidySettings } from './discord-settings.js';
import { EventRelay } from './events/event-relay.js';
import { readEvents } from './events/read-events.js';
import { Connection } from './gateway/connection.js';
import { Interactions } from './interactions/interactions.js';
import { hasMembersIntent, readApplication } from './rest/application.js';
import { BotApi } from './rest/bot-api.js';
import { Directory } from './rest/directory.js';
import { findMissing } from './rest/find-members.js';
import { registerCommands } from './rest/register-commands.js';
import { editDirectMessage, postMessage, sendDirectMessage } from './rest/send-message.js';
import { createOutsiders } from './sign-in/create-outsiders.js';
import { createSignIn } from './sign-in/create-sign-in.js';

export type { DiscordSettings };

const ATTACHMENT_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];

const ONLY_CALLS: PlatformHealth = {
  state: 'off',
  detail: 'This process calls Discord, and leaves the gateway to another.',
};

/** Without `listens`, it stays off the gateway and registers no commands. */
export function createDiscordPlatform(given: DiscordSettings, log: Logger, listens = true): Platform {
  const settings = tidySettings(given);
  const connection = new Connection(settings, log);
  const api = new BotApi(settings, (guildId) => connection.isInOutage(guildId));
  const directory = new Directory(api, (guildId) => connection.guild(guildId));
  const interactions = new Interactions(directory, log);
  const events = new EventRelay(log);

  function listen(client: Client, chat: Chat): void {
    client.on(Events.InteractionCreate, (interaction) => interactions.take(interaction, chat));
    client.on(Events.Raw, (packet: GatewayDispatchPayload) => {
      for (const event of readEvents(packet, client)) events.take(event, chat);
    });
  }

  return {
    name: 'discord',

    async start(chat) {
      if (!listens) return;

      await connection.open({
        // When Discord does not say, the login finds out.
        mayHearMembers: (signal) =>
          readApplication(api, AbortSignal.any([signal])).then(hasMembersIntent, () => true),
        listen: (client) => listen(client, chat),
        prepare: (applicationId, signal) => registerCommands(api, applicationId, signal),
      });
    },

    async stop() {
      await connection.close();
      await Promise.all([interactions.drain(), events.drain()]);
    },

    health: () => (listens ? connection.health : ONLY_CALLS),
    findUser: (guildId, userId) => directory.findUser(guildId, userId),
    findMissing: (guildId, userIds, signal) => findMissing(api, guildId, userIds, signal),
    sendDirect: (userId, message) => sendDirectMessage(api, userId, message),
    editDirect: (messageId, message) => editDirectMessage(api, messageId, message),
    post: (channelId, message) => postMessage(api, channelId, message),
    fetchFile: (_guildId, url) => downloadFile(url, [...ATTACHMENT_ORIGINS, new URL(settings.apiUrl).origin]),

    access: new RoleAccess(api),
    signIn: settings.client && createSignIn(settings.apiUrl, settings.client),
    outsiders: createOutsiders(api),
  };
}
