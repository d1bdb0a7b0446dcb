import {
  type Client,
  GatewayDispatchEvents as Dispatch,
  type GatewayDispatchPayload,
  type Guild,
} from 'discord.js';
import type { ChatEvent, ChatWorkspace } from '../../chat/platform.js';
import { describeMember, describeServer } from '../rest/directory.js';

/**
 * What a packet of the gateway means to Usher, read before it changes the client's cache. The library's own
 * events will not do: it drops those about members while it resumes, which is when missed ones are replayed.
 */
export function readEvents({ t: type, d: data }: GatewayDispatchPayload, client: Client): ChatEvent[] {
  switch (type) {
    // Comes for each server after a login, when the bot is added, and when an outage ends.
    case Dispatch.GuildCreate:
      return data.unavailable
        ? []
        : [{ kind: 'connected', workspace: { ...server(data.id), name: data.name } }];

    case Dispatch.GuildDelete:
      return data.unavailable ? [] : [{ kind: 'uninstalled', workspace: server(data.id) }];

    case Dispatch.GuildMemberAdd: {
      const guild = client.guilds.cache.get(data.guild_id);
      if (!guild?.available || data.user.id === client.user?.id) return [];

      const user = describeMember(data, guild.id, describeServer(guild));
      return [{ kind: 'user-present', workspace: server(guild.id), user }];
    }

    case Dispatch.GuildMemberRemove:
    case Dispatch.GuildBanAdd: {
      if (data.user.id === client.user?.id) return [];

      const reason = type === Dispatch.GuildBanAdd ? 'banned' : 'left';
      return [{ kind: 'user-gone', workspace: server(data.guild_id), userId: data.user.id, reason }];
    }

    case Dispatch.GuildMemberUpdate:
      return data.user.id === client.user?.id
        ? changed(data.guild_id, grantableRoleIds(client.guilds.cache.get(data.guild_id)))
        : [];

    case Dispatch.GuildRoleUpdate:
      return roleChanged(client, data.guild_id, data.role.id);

    case Dispatch.GuildRoleDelete:
      return roleChanged(client, data.guild_id, data.role_id);

    default:
      return [];
  }
}

/** A change to one of the bot's own roles can put any other role in or out of its reach. */
function roleChanged(client: Client, guildId: string, roleId: string): ChatEvent[] {
  const guild = client.guilds.cache.get(guildId);
  const isTheBots = guild?.members.me?.roles.cache.has(roleId);

  return changed(guildId, [roleId, ...(isTheBots ? grantableRoleIds(guild) : [])]);
}

function grantableRoleIds(guild?: Guild): string[] {
  return (
    guild?.roles.cache.filter((role) => !role.managed && role.id !== guild.id).map((role) => role.id) ?? []
  );
}

function changed(guildId: string, roleIds: string[]): ChatEvent[] {
  return [...new Set(roleIds)].map((targetId) => ({
    kind: 'target-changed',
    workspace: server(guildId),
    targetId,
  }));
}

function server(guildId: string): ChatWorkspace {
  return { platform: 'discord', externalId: guildId, commandPrefix: null };
}
