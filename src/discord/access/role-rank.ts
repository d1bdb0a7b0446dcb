import { type APIGuild, type APIGuildMember, type APIRole, PermissionsBitField } from 'discord.js';
import { compareSnowflakes } from '../rest/snowflake.js';

/** Across the server, before any channel's overwrites. */
export function permissionsOf(member: APIGuildMember, guild: APIGuild): PermissionsBitField {
  if (member.user.id === guild.owner_id) return new PermissionsBitField(PermissionsBitField.All);
  return new PermissionsBitField(rolesOf(member, guild).map((role) => BigInt(role.permissions)));
}

/** Administrator does not lift anyone over a role; only owning the server does. */
export function outranks(member: APIGuildMember, role: APIRole, guild: APIGuild): boolean {
  return (
    member.user.id === guild.owner_id ||
    rolesOf(member, guild).some((held) => held.id !== guild.id && isAbove(held, role))
  );
}

/** Of two roles at one position, the older is above. */
function isAbove(one: APIRole, other: APIRole): boolean {
  return (one.position - other.position || compareSnowflakes(other.id, one.id)) > 0;
}

function rolesOf(member: APIGuildMember, guild: APIGuild): APIRole[] {
  return guild.roles.filter((role) => role.id === guild.id || member.roles.includes(role.id));
}
