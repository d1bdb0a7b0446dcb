import { GatewayIntentBits as Intent, PermissionFlagsBits } from 'discord.js';
import type { Gateway } from './gateway.js';
import { guildCreatePayload, memberPayload, rolePayload, userPayload } from './payloads.js';
import type { Account, Role, Server, World } from './world.js';

/** What can happen in a server. Each takes effect at once, and resolves when a connected bot has been told. */
export class Changes {
  constructor(
    private readonly world: World,
    private readonly gateway: Gateway,
  ) {}

  async join(server: Server, account: Account): Promise<void> {
    if (!server.members.has(account.id)) server.members.set(account.id, { roles: [] });
    await this.tell(server, 'GUILD_MEMBER_ADD', memberPayload(server, account), Intent.GuildMembers);
  }

  async leave(server: Server, account: Account): Promise<void> {
    if (!server.members.delete(account.id)) return;
    await this.tell(server, 'GUILD_MEMBER_REMOVE', { user: userPayload(account) }, Intent.GuildMembers);
  }

  async ban(server: Server, account: Account): Promise<void> {
    server.bans.add(account.id);
    const isTold = this.world.botMay(
      server,
      PermissionFlagsBits.BanMembers | PermissionFlagsBits.ViewAuditLog,
    );

    await Promise.all([
      isTold && this.tell(server, 'GUILD_BAN_ADD', { user: userPayload(account) }, Intent.GuildModeration),
      this.leave(server, account),
    ]);
  }

  setHolding(server: Server, account: Account, roleId: string, holds: boolean): Promise<void> {
    this.applyHolding(server, account, roleId, holds);
    return this.gateway.flush();
  }

  /** For the bot's own calls, which wait for nobody. */
  applyHolding(server: Server, account: Account, roleId: string, holds: boolean): void {
    const member = server.members.get(account.id);
    if (!member) throw new Error(`${account.name} is not in ${server.name}.`);
    if (member.roles.includes(roleId) === holds) return;

    member.roles = holds ? [...member.roles, roleId] : member.roles.filter((id) => id !== roleId);
    // A bot hears of its own member without the intent.
    const intent = account === this.world.bot ? undefined : Intent.GuildMembers;
    this.send(server, 'GUILD_MEMBER_UPDATE', memberPayload(server, account), intent);
  }

  addRole(server: Server, role: Role): Promise<void> {
    server.roles.set(role.id, role);
    return this.tell(server, 'GUILD_ROLE_CREATE', { role: rolePayload(role) }, Intent.Guilds);
  }

  editRole(server: Server, role: Role, edits: Partial<Role>): Promise<void> {
    return this.tell(
      server,
      'GUILD_ROLE_UPDATE',
      { role: rolePayload(Object.assign(role, edits)) },
      Intent.Guilds,
    );
  }

  deleteRole(server: Server, roleId: string): Promise<void> {
    server.roles.delete(roleId);
    for (const member of server.members.values()) member.roles = member.roles.filter((id) => id !== roleId);
    return this.tell(server, 'GUILD_ROLE_DELETE', { role_id: roleId }, Intent.Guilds);
  }

  setInstalled(server: Server, isInstalled: boolean): Promise<void> {
    if (isInstalled) {
      server.members.set(this.world.bot.id, { roles: [server.botRole.id] });
      this.gateway.dispatch('GUILD_CREATE', guildCreatePayload(this.world, server));
    } else {
      server.members.delete(this.world.bot.id);
      this.gateway.dispatch('GUILD_DELETE', { id: server.id });
    }
    return this.gateway.flush();
  }

  setUnavailable(server: Server, isUnavailable: boolean): Promise<void> {
    server.isUnavailable = isUnavailable;
    if (isUnavailable) this.gateway.dispatch('GUILD_DELETE', { id: server.id, unavailable: true });
    else this.gateway.dispatch('GUILD_CREATE', guildCreatePayload(this.world, server));
    return this.gateway.flush();
  }

  private tell(server: Server, event: string, data: object, intent: Intent): Promise<void> {
    this.send(server, event, data, intent);
    return this.gateway.flush();
  }

  private send(server: Server, event: string, data: object, intent?: Intent): void {
    if (server.isUnavailable || !server.members.has(this.world.bot.id)) return;
    this.gateway.dispatch(event, { guild_id: server.id, ...data }, intent);
  }
}
