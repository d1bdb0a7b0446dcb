import { type APIGuild, type APIGuildMember, type APIRole, PermissionsBitField } from 'discord.js';
import type { AccessRefusal, TargetFacts } from '../../chat/access-platform.js';
import { outranks, permissionsOf } from './role-rank.js';

/** Permissions that run the server, or give power over other members and what they write. */
const PRIVILEGED = PermissionsBitField.resolve([
  'Administrator',
  'BanMembers',
  'DeafenMembers',
  'KickMembers',
  'ManageChannels',
  'ManageEvents',
  'ManageGuild',
  'ManageGuildExpressions',
  'ManageMessages',
  'ManageNicknames',
  'ManageRoles',
  'ManageThreads',
  'ManageWebhooks',
  'ModerateMembers',
  'MoveMembers',
  'MuteMembers',
  'ViewAuditLog',
]);

export function roleFacts(role: APIRole, guild: APIGuild, bot: APIGuildMember): TargetFacts {
  return {
    name: role.name,
    isEveryone: role.id === guild.id,
    isManaged: role.managed,
    isPrivileged: (BigInt(role.permissions) & PRIVILEGED) !== 0n,
    obstacle: obstacle(role, guild, bot),
  };
}

/** `member` is `null` for someone who is not in the server. */
export function userFacts(
  role: APIRole,
  guild: APIGuild,
  member: APIGuildMember | null,
): TargetFacts['user'] {
  return {
    managesRoles: member !== null && permissionsOf(member, guild).has('ManageRoles'),
    outranksRole: member !== null && outranks(member, role, guild),
  };
}

function obstacle(role: APIRole, guild: APIGuild, bot: APIGuildMember): AccessRefusal | undefined {
  if (!permissionsOf(bot, guild).has('ManageRoles')) return 'missing_permission';
  return outranks(bot, role, guild) ? undefined : 'role_too_low';
}
