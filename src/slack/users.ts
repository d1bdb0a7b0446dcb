import type { UsersInfoResponse } from '@slack/web-api';
import type { ChatUser } from '../chat/platform.js';
import type { Installations } from './installations.js';
import { slackErrorCode, toPlatformError } from './slack-errors.js';

type SlackUser = NonNullable<UsersInfoResponse['user']>;

const UNKNOWN_USER = new Set(['user_not_found', 'user_not_visible']);

/** Slack does not mark its own bot as one. */
const SLACKBOT_ID = 'USLACKBOT';

/** Looks users up afresh each time, since their rank decides what they may do. */
export class Users {
  private readonly inFlight = new Map<string, Promise<ChatUser | null>>();

  constructor(private readonly installations: Installations) {}

  find(workspaceId: string, userId: string): Promise<ChatUser | null> {
    const key = `${workspaceId}/${userId}`;
    const lookup =
      this.inFlight.get(key) ?? this.fetch(workspaceId, userId).finally(() => this.inFlight.delete(key));

    this.inFlight.set(key, lookup);
    return lookup;
  }

  private async fetch(workspaceId: string, userId: string): Promise<ChatUser | null> {
    try {
      const { user } = await this.installations.clientFor(workspaceId).users.info({ user: userId });
      return user ? toChatUser(workspaceId, user.id ?? userId, user) : null;
    } catch (error) {
      if (UNKNOWN_USER.has(slackErrorCode(error) ?? '')) return null;
      throw toPlatformError(error);
    }
  }
}

function toChatUser(workspaceId: string, externalId: string, user: SlackUser): ChatUser {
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

  // On Enterprise Grid, `team_id` is only one of a user's workspaces.
  const belongs = user.team_id === workspaceId || user.enterprise_user?.teams?.includes(workspaceId);
  return belongs && !user.is_stranger ? 'active' : 'outsider';
}

function rankOf(user: SlackUser): ChatUser['rank'] {
  if (user.is_owner || user.is_primary_owner) return 'owner';
  return user.is_admin ? 'admin' : 'member';
}
