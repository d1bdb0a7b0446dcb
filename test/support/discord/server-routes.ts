import { PermissionFlagsBits } from 'discord.js';
import type { Changes } from './changes.js';
import type { OAuth } from './oauth.js';
import { guildPayload, memberPayload, userPayload } from './payloads.js';
import { demand, Refusal, unknown } from './refusal.js';
import { type Route, WithStatus } from './rest-server.js';
import type { Role, Server, World } from './world.js';

const MEMBER = '/guilds/{guild_id}/members/{user_id}';

/** The routes about servers, their members and their roles. */
export function serverRoutes(world: World, changes: Changes, oauth: OAuth): Route[] {
  const account = (id = '') => world.accounts.get(id) ?? unknown(10013, 'User');
  const member = (server: Server, id = '') =>
    server.members.has(account(id).id) ? account(id) : unknown(10007, 'Member');

  function serverOf(id = '', permission?: bigint): Server {
    const server = world.servers.get(id);
    if (!server?.members.has(world.bot.id)) unknown(10004, 'Guild');
    if (server.isUnavailable) throw new Refusal(503, 0, 'Service Unavailable');
    if (permission && !world.botMay(server, permission)) forbid();
    return server;
  }

  const roleRoute = (method: string, holds: boolean): Route => ({
    name: `${method} ${MEMBER}/roles/{role_id}`,
    handle({ params: [guildId, userId, roleId = ''], headers }) {
      const server = serverOf(guildId, PermissionFlagsBits.ManageRoles);
      const role = server.roles.get(roleId) ?? unknown(10011, 'Role');
      const holder = member(server, userId);
      if (role.id === server.id) throw new Refusal(400, 50028, 'Invalid Role');
      if (role.managed || !botOutranks(world, server, role)) forbid();

      world.auditLog.push(decodeURIComponent(String(headers['x-audit-log-reason'] ?? '')));
      changes.applyHolding(server, holder, role.id, holds);
    },
  });

  return [
    {
      name: 'GET /users/@me/guilds',
      handle: ({ query }) => page(world.serversOfBot, query, 200, 200).map(({ id, name }) => ({ id, name })),
    },
    { name: 'GET /guilds/{guild_id}', handle: ({ params: [id] }) => guildPayload(serverOf(id)) },
    {
      name: 'GET /guilds/{guild_id}/members',
      handle({ params: [id], query }) {
        const server = serverOf(id);
        if (!world.hasMembersIntent) throw new Refusal(403, 50001, 'Missing Access');

        const accounts = [...server.members.keys()].map((userId) => account(userId));
        return page(accounts, query, 1, 1000).map((each) => memberPayload(server, each));
      },
    },
    {
      name: `GET ${MEMBER}`,
      handle: ({ params: [guildId, userId] }) =>
        memberPayload(serverOf(guildId), member(serverOf(guildId), userId)),
    },
    {
      name: `PUT ${MEMBER}`,
      handle({ params: [guildId, userId], body }) {
        const server = serverOf(guildId, PermissionFlagsBits.CreateInstantInvite);
        const consent = oauth.tokens.get((body as { access_token: string }).access_token);
        if (!consent || consent.account.id !== userId)
          throw new Refusal(403, 50025, 'Invalid OAuth2 access token');
        if (!consent.scopes.includes('guilds.join'))
          throw new Refusal(403, 50026, 'Missing required OAuth2 scope');
        if (server.bans.has(userId)) throw new Refusal(403, 40007, 'The user is banned from this guild.');
        if (server.members.has(userId)) return;

        void changes.join(server, consent.account);
        return new WithStatus(201, memberPayload(server, consent.account));
      },
    },
    roleRoute('PUT', true),
    roleRoute('DELETE', false),
    {
      name: 'GET /guilds/{guild_id}/bans/{user_id}',
      handle({ params: [guildId, userId = ''] }) {
        if (!serverOf(guildId, PermissionFlagsBits.BanMembers).bans.has(userId)) unknown(10026, 'Ban');
        return { user: userPayload(account(userId)), reason: null };
      },
    },
  ];
}

function botOutranks(world: World, server: Server, role: Role): boolean {
  const held = server.members.get(world.bot.id)?.roles ?? [];
  const highestFirst = [...server.roles.values()].sort(
    (one, other) => other.position - one.position || byId(one, other),
  );
  return highestFirst.slice(0, highestFirst.indexOf(role)).some(({ id }) => held.includes(id));
}

function page<Item extends { id: string }>(
  all: Item[],
  query: URLSearchParams,
  usual: number,
  most: number,
): Item[] {
  const limit = Number(query.get('limit') ?? usual);
  demand(limit >= 1 && limit <= most, `limit is 1 to ${most}`);

  const after = BigInt(query.get('after') ?? 0);
  return all
    .filter(({ id }) => BigInt(id) > after)
    .sort(byId)
    .slice(0, limit);
}

const byId = (one: { id: string }, other: { id: string }) => Number(BigInt(one.id) - BigInt(other.id));

function forbid(): never {
  throw new Refusal(403, 50013, 'Missing Permissions');
}
