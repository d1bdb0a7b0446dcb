import { type APIGuild, type APIGuildMember, type APIRole, type APIUser, Routes } from 'discord.js';
import type { AccessPlatform, ChatTarget, RefusedUsers, TargetFacts } from '../../chat/access-platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { BotApi } from '../rest/bot-api.js';
import { findMember, findMembers } from '../rest/find-members.js';
import { isSnowflake } from '../rest/snowflake.js';
import { failedAs } from '../rest/to-platform-error.js';
import { roleFacts, userFacts } from './role-facts.js';

const AUDIT_LOG_REASONS = {
  PUT: 'Usher: on a team that gives this role',
  DELETE: 'Usher: no longer on a team that gives this role',
};

/** Gives and takes roles. It asks Discord each time: the gateway's cache can lag behind an edit. */
export class RoleAccess implements AccessPlatform {
  private botId?: string;

  constructor(private readonly api: BotApi) {}

  async inspect(guildId: string, target: ChatTarget, userId?: string): Promise<TargetFacts> {
    const guild = await this.api.call<APIGuild>('GET', Routes.guild(guildId));
    const role = roleIn(guild, target);

    const facts = roleFacts(role, guild, await this.botIn(guildId));
    if (userId === undefined) return facts;

    const member = await findMember((route) => this.api.call('GET', route), guildId, userId);
    return { ...facts, user: userFacts(role, guild, member) };
  }

  async findHolders(
    guildId: string,
    target: ChatTarget,
    userIds: string[],
    signal: AbortSignal,
  ): Promise<Set<string>> {
    const role = roleIn(await this.api.readPatiently(Routes.guild(guildId), signal), target);
    const members = await findMembers(this.api, guildId, userIds, signal);

    return new Set(userIds.filter((userId) => members.get(userId)?.includes(role.id)));
  }

  give(guildId: string, target: ChatTarget, userIds: string[]): Promise<RefusedUsers> {
    return this.change('PUT', guildId, target, userIds);
  }

  take(guildId: string, target: ChatTarget, userIds: string[]): Promise<RefusedUsers> {
    return this.change('DELETE', guildId, target, userIds);
  }

  /** One role at a time: writing a member's whole list of roles could undo someone else's change. */
  private async change(
    method: 'PUT' | 'DELETE',
    guildId: string,
    target: ChatTarget,
    userIds: string[],
  ): Promise<RefusedUsers> {
    const roleId = roleIdOf(target);
    const refused: RefusedUsers = new Map(
      userIds.filter((id) => !isSnowflake(id)).map((id) => [id, 'user_gone']),
    );

    for (const userId of userIds.filter(isSnowflake)) {
      try {
        await this.api.call(method, Routes.guildMemberRole(guildId, userId, roleId), {
          reason: AUDIT_LOG_REASONS[method],
        });
      } catch (error) {
        if (!failedAs(error, 'user_gone')) throw await this.explain(error, guildId, target);
        refused.set(userId, 'user_gone');
      }
    }

    return refused;
  }

  /** Discord has one code for a missing permission and for too low a rank, but their cures differ. */
  private async explain(error: unknown, guildId: string, target: ChatTarget): Promise<unknown> {
    if (!failedAs(error, 'missing_permission')) return error;

    const { obstacle } = await this.inspect(guildId, target);
    return obstacle ? new PlatformError(obstacle, error.message) : error;
  }

  private async botIn(guildId: string): Promise<APIGuildMember> {
    this.botId ??= (await this.api.call<APIUser>('GET', Routes.user())).id;

    const bot = await findMember((route) => this.api.call('GET', route), guildId, this.botId);
    if (!bot) throw new PlatformError('rejected', 'the bot is not in that server');
    return bot;
  }
}

function roleIdOf({ kind, externalId }: ChatTarget): string {
  if (kind !== 'role') throw new PlatformError('rejected', 'on Discord a grant is a role');
  if (!isSnowflake(externalId)) throw new PlatformError('target_gone', 'that is not the id of a role');
  return externalId;
}

function roleIn(guild: APIGuild, target: ChatTarget): APIRole {
  const roleId = roleIdOf(target);
  const role = guild.roles.find(({ id }) => id === roleId);
  if (!role) throw new PlatformError('target_gone', 'the server has no such role');
  return role;
}
