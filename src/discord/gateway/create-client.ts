import { Client, DefaultRestOptions, GatewayIntentBits, Options, type WebSocketOptions } from 'discord.js';
import type { DiscordSettings } from '../discord-settings.js';

/** Interactions are held back while the client waits for servers, and must be answered within 3 s. */
const SERVER_WAIT_MS = 1000;

/** A client that caches servers, roles and channels, and nobody but the bot. `closed` ends a login under way. */
export function createClient(
  settings: DiscordSettings,
  hearsMembers: boolean,
  ws: WebSocketOptions,
  closed: AbortSignal,
): Client {
  const onlyTheBot = {
    maxSize: 0,
    keepOverLimit: (each: { id: string; client: Client }) => each.id === each.client.user?.id,
  };

  return new Client({
    intents: [
      GatewayIntentBits.Guilds,
      GatewayIntentBits.GuildModeration,
      ...(hearsMembers ? [GatewayIntentBits.GuildMembers] : []),
    ],
    shards: 'auto',
    ws,
    waitGuildTimeout: SERVER_WAIT_MS,
    rest: {
      api: settings.apiUrl,
      retries: 0,
      // This client only logs in and answers interactions, which Discord's global limit does not count.
      globalRequestsPerSecond: Number.POSITIVE_INFINITY,
      rejectOnRateLimit: ['/gateway'],
      makeRequest(url, request) {
        const signals = [closed, request.signal as AbortSignal];
        const signal = url.endsWith('/gateway/bot') ? AbortSignal.any(signals) : request.signal;
        return DefaultRestOptions.makeRequest(url, { ...request, signal });
      },
    },
    makeCache: Options.cacheWithLimits({
      GuildMemberManager: onlyTheBot,
      UserManager: onlyTheBot,
      GuildEmojiManager: 0,
      GuildScheduledEventManager: 0,
      GuildStickerManager: 0,
      MessageManager: 0,
      PresenceManager: 0,
      ReactionManager: 0,
      VoiceStateManager: 0,
    }),
  });
}
