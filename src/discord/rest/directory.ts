import { type APIGuild, type APIGuildMember, type Guild, PermissionFlagsBits, Routes } from 'discord.js';
import type { ChatUser } from '../../chat/platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { BotApi } from './bot-api.js';

const SNOWFLAKE = /^\d{17,20}$/;

export interface Server {
  name: string;
  ownerId: string;
  adminRoleIds: string[];
}

/** Servers and their members as they are now. Members are never cached, since nothing would tell of a change. */
export class Directory {
  constructor(
    private readonly api: BotApi,
    private readonly cachedGuild: (id: string) => Guild | undefined,
  ) {}

  async server(guildId: string): Promise<Server> {
    const cached = this.cachedGuild(guildId);
    if (cached) {
      const roles = cached.roles.cache.filter((role) => isAdministrator(role.permissions.bitfield));
      return { name: cached.name, ownerId: cached.ownerId, adminRoleIds: [...roles.keys()] };
    }

    const guild = await this.api.call<APIGuild>('GET', Routes.guild(guildId));
    const roles = guild.roles.filter((role) => isAdministrator(BigInt(role.permissions)));
    return { name: guild.name, ownerId: guild.owner_id, adminRoleIds: roles.map((role) => role.id) };
  }

  async findUser(guildId: string, userId: string): Promise<ChatUser | null> {
    const member = SNOWFLAKE.test(userId) ? await this.member(guildId, userId) : null;
    if (!member) return null;

    const server = await this.server(guildId);
    // Everyone holds @everyone, whose id is the server's.
    const isAdmin = [guildId, ...member.roles].some((roleId) => server.adminRoleIds.includes(roleId));

    return {
      externalId: member.user.id,
      name: member.nick ?? member.user.global_name ?? member.user.username,
      rank: rankIn(server, member.user.id, isAdmin),
      standing: member.user.bot ? 'bot' : 'active',
    };
  }

  private async member(guildId: string, userId: string): Promise<APIGuildMember | null> {
    try {
      return await this.api.call<APIGuildMember>('GET', Routes.guildMember(guildId, userId));
    } catch (error) {
      if (error instanceof PlatformError && error.reason === 'user_gone') return null;
      throw error;
    }
  }
}

export function isAdministrator(permissions: bigint): boolean {
  return (permissions & PermissionFlagsBits.Administrator) !== 0n;
}

export function rankIn(server: Server, userId: string, isAdmin: boolean): ChatUser['rank'] {
  if (userId === server.ownerId) return 'owner';
  return isAdmin ? 'admin' : 'member';
}
