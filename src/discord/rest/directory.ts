import { type APIGuild, type APIGuildMember, type Guild, PermissionFlagsBits, Routes } from 'discord.js';
import type { ChatUser } from '../../chat/platform.js';
import type { BotApi } from './bot-api.js';
import { findMember } from './find-members.js';

export interface Server {
  name: string;
  ownerId: string;
  adminRoleIds: string[];
}

/** Servers and their members as they are now. Members are never cached, since a change can go untold. */
export class Directory {
  constructor(
    private readonly api: BotApi,
    private readonly cachedGuild: (id: string) => Guild | undefined,
  ) {}

  async server(guildId: string): Promise<Server> {
    const cached = this.cachedGuild(guildId);
    if (cached) return describeServer(cached);

    const guild = await this.api.call<APIGuild>('GET', Routes.guild(guildId));
    const roles = guild.roles.filter((role) => isAdministrator(BigInt(role.permissions)));
    return { name: guild.name, ownerId: guild.owner_id, adminRoleIds: roles.map((role) => role.id) };
  }

  async findUser(guildId: string, userId: string): Promise<ChatUser | null> {
    const member = await findMember((route) => this.api.call('GET', route), guildId, userId);
    return member && describeMember(member, guildId, await this.server(guildId));
  }
}

export function describeServer(guild: Guild): Server {
  const roles = guild.roles.cache.filter((role) => isAdministrator(role.permissions.bitfield));
  return { name: guild.name, ownerId: guild.ownerId, adminRoleIds: [...roles.keys()] };
}

export function describeMember({ user, roles }: APIGuildMember, guildId: string, server: Server): ChatUser {
  // Everyone holds @everyone, whose id is the server's.
  const isAdmin = [guildId, ...roles].some((roleId) => server.adminRoleIds.includes(roleId));

  return {
    externalId: user.id,
    // A person spans servers, so one server's nickname does not name them.
    name: user.global_name ?? user.username,
    rank: rankIn(server, user.id, isAdmin),
    standing: user.bot ? 'bot' : 'active',
  };
}

export function isAdministrator(permissions: bigint): boolean {
  return (permissions & PermissionFlagsBits.Administrator) !== 0n;
}

export function rankIn(server: Server, userId: string, isAdmin: boolean): ChatUser['rank'] {
  if (userId === server.ownerId) return 'owner';
  return isAdmin ? 'admin' : 'member';
}
