import type { Account, Message, Role, Room, Server, World } from './world.js';

const LONG_AGO = '2024-01-01T00:00:00.000Z';

export function userPayload(account: Account) {
  const username = account.name.toLowerCase().replace(/\W+/g, '.');
  return { id: account.id, username, global_name: account.name, discriminator: '0', bot: account.isBot };
}

export function memberPayload(server: Server, account: Account) {
  const { roles = [], nick = null } = server.members.get(account.id) ?? {};
  return { user: userPayload(account), roles, nick, joined_at: LONG_AGO, flags: 0 };
}

export function channelPayload({ id, name, server, recipient }: Room) {
  if (recipient) return { id, type: 1, recipients: [userPayload(recipient)] };
  return { id, type: 0, name, guild_id: server?.id };
}

export function rolePayload(role: Role) {
  return { ...role, permissions: `${role.permissions}`, colors: { primary_color: 0 } };
}

export function guildPayload({ id, name, ownerId, roles }: Server) {
  return { id, name, owner_id: ownerId, roles: [...roles.values()].map(rolePayload) };
}

export function guildCreatePayload(world: World, server: Server) {
  return {
    ...guildPayload(server),
    unavailable: false,
    members: [memberPayload(server, world.bot)],
    channels: [...world.rooms.values()].filter((room) => room.server === server).map(channelPayload),
  };
}

export function messagePayload(world: World, { id, room, body, onlyFor }: Message) {
  return {
    id,
    type: 0,
    channel_id: room.id,
    author: userPayload(world.bot),
    content: body.content ?? '',
    components: body.components ?? [],
    flags: (body.flags ?? 0) | (onlyFor ? 64 : 0),
    timestamp: LONG_AGO,
  };
}
