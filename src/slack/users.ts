import type { UsersInfoResponse } from '@slack/web-api';
import type { ChatUser } from '../chat/platform.js';
import type { PlatformRefusal } from '../chat/platform-error.js';
import type { Installations } from './install/installations.js';
import { pages, patiently } from './rate-limits.js';
import { slackErrorCode, toPlatformError } from './slack-errors.js';

export type SlackUser = NonNullable<UsersInfoResponse['user']>;

const UNKNOWN_USER = new Set(['user_not_found', 'user_not_visible']);

/** Up to this many, asking for each is cheaper than listing a workspace. */
const FEW = 20;
const PAGE_SIZE = 500;

/** Slack does not mark its own bot as one. */
const SLACKBOT_ID = 'USLACKBOT';

/** Looks users up afresh each time, since their rank decides what they may do. */
export class Users {
  private readonly inFlight = new Map<string, Promise<SlackUser | null>>();

  constructor(private readonly installations: Installations) {}

  async find(workspaceId: string, userId: string): Promise<ChatUser | null> {
    const user = await this.lookUp(workspaceId, userId);
    return user && toChatUser(workspaceId, user.id ?? userId, user);
  }

  async findByAddress(workspaceId: string, email: string): Promise<ChatUser | null> {
    try {
      const client = await this.installations.clientFor(workspaceId);
      const { user } = await client.users.lookupByEmail({ email });

      // Anyone can type an address into their profile, so one that is not confirmed proves nothing.
      return user?.id && user.is_email_confirmed ? toChatUser(workspaceId, user.id, user) : null;
    } catch (error) {
      if (slackErrorCode(error) === 'users_not_found') return null;
      throw toPlatformError(error);
    }
  }

  /** Why Slack might refuse to add this user to something, when it has not said. */
  async findObstacle(workspaceId: string, userId: string): Promise<PlatformRefusal | null> {
    const user = await this.lookUp(workspaceId, userId);
    if (!user || user.deleted) return 'user_gone';
    if (user.is_restricted || user.is_ultra_restricted) return 'guest_refused';

    return standingOf(workspaceId, user) === 'active' ? null : 'rejected';
  }

  async findMissing(workspaceId: string, userIds: string[], signal?: AbortSignal): Promise<Set<string>> {
    const unsettled = new Set(userIds);
    const missing = new Set<string>();

    try {
      if (unsettled.size > FEW) {
        const client = await this.installations.clientFor(workspaceId);
        const read = (cursor?: string) => client.users.list({ cursor, limit: PAGE_SIZE });

        for await (const { members = [] } of pages(read, signal)) {
          for (const { id = '', deleted } of members) if (unsettled.delete(id) && deleted) missing.add(id);
          if (unsettled.size === 0) break;
        }
      }

      // A list can shift between its pages, so absence from it proves nothing.
      for (const userId of unsettled) {
        const user = await patiently(() => this.lookUp(workspaceId, userId), signal);
        if (!user || user.deleted || !belongsTo(workspaceId, user)) missing.add(userId);
      }
    } catch (error) {
      throw toPlatformError(error);
    }

    return missing;
  }

  private lookUp(workspaceId: string, userId: string): Promise<SlackUser | null> {
    const key = `${workspaceId}/${userId}`;
    const lookup =
      this.inFlight.get(key) ?? this.fetch(workspaceId, userId).finally(() => this.inFlight.delete(key));

    this.inFlight.set(key, lookup);
    return lookup;
  }

  private async fetch(workspaceId: string, userId: string): Promise<SlackUser | null> {
    try {
      const client = await this.installations.clientFor(workspaceId);
      const { user } = await client.users.info({ user: userId });
      if (!user) throw new Error('Slack sent no profile');

      return user;
    } catch (error) {
      if (UNKNOWN_USER.has(slackErrorCode(error) ?? '')) return null;
      throw toPlatformError(error);
    }
  }
}

export function toChatUser(workspaceId: string, externalId: string, user: SlackUser): ChatUser {
  const name = user.profile?.real_name || user.real_name || user.profile?.display_name || user.name;
  const standing = standingOf(workspaceId, user);

  // An outsider's rank and address are their own workspace's claims.
  const isOurs = standing === 'active';
  const email = isOurs && user.is_email_confirmed ? user.profile?.email : undefined;

  return {
    externalId,
    name: name || externalId,
    rank: isOurs ? rankOf(user) : 'member',
    standing,
    ...(email && { email }),
  };
}

function standingOf(workspaceId: string, user: SlackUser): ChatUser['standing'] {
  if (user.is_bot || user.id === SLACKBOT_ID) return 'bot';
  if (user.deleted) return 'deactivated';

  return belongsTo(workspaceId, user) ? 'active' : 'outsider';
}

export function belongsTo(workspaceId: string, user: SlackUser): boolean {
  // On Enterprise Grid, `team_id` is only one of a user's workspaces.
  const isListed = user.team_id === workspaceId || user.enterprise_user?.teams?.includes(workspaceId);
  return Boolean(isListed) && !user.is_stranger;
}

function rankOf(user: SlackUser): ChatUser['rank'] {
  if (user.is_owner || user.is_primary_owner) return 'owner';
  return user.is_admin ? 'admin' : 'member';
}
