import { RESTJSONErrorCodes as Code, Routes } from 'discord.js';
import type { OutsiderPlatform } from '../../chat/sign-in-platform.js';
import type { BotApi } from '../rest/bot-api.js';
import { failedAs, hasCode } from '../rest/to-platform-error.js';

export function createOutsiders(api: BotApi): OutsiderPlatform {
  return {
    async isBanned(guildId, userId) {
      try {
        await api.call('GET', Routes.guildBan(guildId, userId));
        return true;
      } catch (error) {
        if (hasCode(error, Code.UnknownBan) || failedAs(error, 'missing_permission')) return false;
        throw error;
      }
    },

    /** Harmless for someone who is there already. Their roles follow from the team's grants. */
    async addToWorkspace(guildId, userId, joinToken) {
      await api.call('PUT', Routes.guildMember(guildId, userId), { body: { access_token: joinToken } });
    },
  };
}
