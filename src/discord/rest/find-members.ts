import { type APIGuildMember, RESTJSONErrorCodes as Code, type RouteLike, Routes } from 'discord.js';
import type { BotApi } from './bot-api.js';
import { compareSnowflakes, isSnowflake } from './snowflake.js';
import { failedAs, hasCode } from './to-platform-error.js';

const FEW_USERS = 10;
const PAGE_SIZE = 1000;

/** The ids of each user's roles, by user. */
type RolesByUser = Map<string, string[]>;

/** `null` only when Discord says that this user is not there. */
export async function findMember(
  read: (route: RouteLike) => Promise<APIGuildMember>,
  guildId: string,
  userId: string,
): Promise<APIGuildMember | null> {
  if (!isSnowflake(userId)) return null;

  try {
    return await read(Routes.guildMember(guildId, userId));
  } catch (error) {
    if (failedAs(error, 'user_gone')) return null;
    throw error;
  }
}

/** Those of the users who are in the server, with their roles. */
export async function findMembers(
  api: BotApi,
  guildId: string,
  userIds: string[],
  signal: AbortSignal,
): Promise<RolesByUser> {
  const found: RolesByUser =
    userIds.length > FEW_USERS ? await findInList(api, guildId, userIds, signal) : new Map();

  // A list that leaves someone out proves nothing: it may be cut short, or older than their return.
  for (const userId of userIds.filter((id) => !found.has(id))) {
    const member = await findMember((route) => api.readPatiently(route, signal), guildId, userId);
    if (member) found.set(userId, member.roles);
  }

  return found;
}

export async function findMissing(
  api: BotApi,
  guildId: string,
  userIds: string[],
  signal: AbortSignal,
): Promise<Set<string>> {
  const members = await findMembers(api, guildId, userIds, signal);
  return new Set(userIds.filter((id) => !members.has(id)));
}

/** The list is in order of id. Each page starts at the next user wanted, so a huge server is not read whole. */
async function findInList(
  api: BotApi,
  guildId: string,
  userIds: string[],
  signal: AbortSignal,
): Promise<RolesByUser> {
  const wanted = new Set(userIds);
  const found: RolesByUser = new Map();
  let readUpTo = '0';

  for (const userId of userIds.filter(isSnowflake).sort(compareSnowflakes)) {
    if (compareSnowflakes(userId, readUpTo) <= 0) continue;

    const page = await readPage(api, guildId, userId, signal);
    for (const { user, roles } of page) if (wanted.has(user.id)) found.set(user.id, roles);

    const lastOfFullPage = page[PAGE_SIZE - 1];
    if (!lastOfFullPage) break;
    readUpTo = lastOfFullPage.user.id;
  }

  return found;
}

/** Empty without the members intent. */
async function readPage(
  api: BotApi,
  guildId: string,
  firstId: string,
  signal: AbortSignal,
): Promise<APIGuildMember[]> {
  const query = new URLSearchParams({ limit: String(PAGE_SIZE), after: String(BigInt(firstId) - 1n) });

  try {
    return await api.readPatiently(Routes.guildMembers(guildId), signal, query);
  } catch (error) {
    if (hasCode(error, Code.MissingAccess)) return [];
    throw error;
  }
}
