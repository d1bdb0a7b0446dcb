import { Events } from 'discord.js';
import type { Logger } from 'pino';
import type { Platform } from '../chat/platform.js';
import type { DiscordSettings } from './discord-settings.js';
import { Connection } from './gateway/connection.js';
import { Interactions } from './interactions/interactions.js';
import { BotApi } from './rest/bot-api.js';
import { Directory } from './rest/directory.js';
import { registerCommands } from './rest/register-commands.js';
import { postMessage, sendDirectMessage } from './rest/send-message.js';

export type { DiscordSettings };

export function createDiscordPlatform(given: DiscordSettings, log: Logger): Platform {
  const settings = { token: given.token.replace(/^Bot\s+/i, ''), apiUrl: given.apiUrl.replace(/\/+$/, '') };
  const api = new BotApi(settings);
  const connection = new Connection(settings, log);
  const directory = new Directory(api, (guildId) => connection.guild(guildId));
  const interactions = new Interactions(directory, log);

  return {
    name: 'discord',

    start: (chat) =>
      connection.open({
        listen: (client) => client.on(Events.InteractionCreate, (each) => interactions.take(each, chat)),
        prepare: (applicationId, signal) => registerCommands(api, applicationId, signal),
      }),

    async stop() {
      await connection.close();
      await interactions.drain();
    },

    health: () => connection.health,
    findUser: (guildId, userId) => directory.findUser(guildId, userId),
    sendDirect: (userId, message) => sendDirectMessage(api, userId, message),
    post: (channelId, message) => postMessage(api, channelId, message),
  };
}
