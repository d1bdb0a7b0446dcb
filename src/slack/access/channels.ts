import { WebAPIPlatformError, type WebClient } from '@slack/web-api';
import { z } from 'zod';
import type { RefusedUsers, TargetFacts } from '../../chat/access-platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { Installations } from '../install/installations.js';
import { pages } from '../rate-limits.js';
import { type Refusals, slackErrorCode, toPlatformError } from '../slack-errors.js';
import type { Users } from '../users.js';
import type { Targets } from './targets.js';

const PAGE_SIZE = 1000;

const REFUSALS: Refusals = {
  channel_not_found: 'not_in_channel',
  method_not_supported_for_channel_type: 'not_in_channel',
  not_in_channel: 'not_in_channel',
  is_archived: 'target_gone',
  missing_scope: 'missing_permission',
  no_permission: 'missing_permission',
  restricted_action: 'missing_permission',
};

const REMOVAL_REFUSALS: Refusals = {
  cant_kick_from_general: 'removal_restricted',
  restricted_action: 'removal_restricted',
};

/** What Slack says of one invitee. `null`: they are in already. */
const INVITEE_CODES = new Map<string, 'guest_refused' | 'rejected' | null>([
  ['already_in_channel', null],
  ['cant_invite_self', null],
  ['ura_max_channels', 'guest_refused'],
  ['user_is_restricted', 'guest_refused'],
  ['user_is_ultra_restricted', 'guest_refused'],
  ['cant_invite', 'rejected'],
  ['invitee_cant_see_channel', 'rejected'],
  ['no_external_invite_permission', 'rejected'],
  ['org_user_not_in_team', 'rejected'],
  ['user_not_found', 'rejected'],
]);

const inviteeErrors = z.object({ errors: z.array(z.object({ user: z.string(), error: z.string() })) });

export class Channels implements Targets {
  private readonly deleted = new Set<string>();

  constructor(
    private readonly installations: Installations,
    private readonly users: Users,
  ) {}

  /** Only its event tells a deleted channel from a private one that the bot is not in. */
  noteDeleted(channelId: string): void {
    this.deleted.add(channelId);
  }

  explain(error: unknown, channelId: string): PlatformError {
    const isDeleted = this.deleted.has(channelId);
    return toPlatformError(error, isDeleted ? { ...REFUSALS, channel_not_found: 'target_gone' } : REFUSALS);
  }

  async inspect(workspaceId: string, channelId: string, userId?: string): Promise<TargetFacts> {
    const client = await this.installations.clientFor(workspaceId);
    const { channel } = await client.conversations.info({ channel: channelId });

    const facts: TargetFacts = {
      name: channel?.name ?? channelId,
      isEveryone: Boolean(channel?.is_general),
      isPublic: channel?.is_private === false,
    };
    if (channel?.is_archived) return { ...facts, obstacle: 'target_gone' };
    if (!userId) return facts;

    const holders = await this.findHolders(workspaceId, channelId, [userId]);
    return { ...facts, user: { isInChannel: holders.has(userId) } };
  }

  async findHolders(
    workspaceId: string,
    channel: string,
    userIds: string[],
    signal?: AbortSignal,
  ): Promise<Set<string>> {
    const client = await this.installations.clientFor(workspaceId);
    const read = (cursor?: string) => client.conversations.members({ channel, cursor, limit: PAGE_SIZE });

    const wanted = new Set(userIds);
    const holders = new Set<string>();

    for await (const { members = [] } of pages(read, signal)) {
      for (const member of members) if (wanted.has(member)) holders.add(member);
      if (holders.size === wanted.size) break;
    }

    return holders;
  }

  async give(workspaceId: string, channel: string, userIds: string[]): Promise<RefusedUsers> {
    const client = await this.enter(workspaceId, channel);
    const refused: RefusedUsers = new Map();

    for (const [userId, code] of await invite(client, channel, userIds)) {
      const known = INVITEE_CODES.get(code);
      if (known === null) continue;

      const reason = known === 'guest_refused' ? known : await this.users.findObstacle(workspaceId, userId);
      refused.set(userId, reason ?? 'rejected');
    }

    return refused;
  }

  async take(workspaceId: string, channel: string, userIds: string[]): Promise<RefusedUsers> {
    const client = await this.enter(workspaceId, channel);
    const refused: RefusedUsers = new Map();

    for (const user of userIds) {
      await client.conversations.kick({ channel, user }).catch((error: unknown) => {
        const code = slackErrorCode(error) ?? '';

        if (code === 'user_not_found') refused.set(user, 'user_gone');
        else if (code === 'cant_kick_self') refused.set(user, 'rejected');
        else if (code in REMOVAL_REFUSALS) throw toPlatformError(error, REMOVAL_REFUSALS);
        // The bot is in, so this is said of the user.
        else if (code !== 'not_in_channel') throw error;
      });
    }

    return refused;
  }

  /** Only a member of a channel may add or remove others. */
  private async enter(workspaceId: string, channelId: string): Promise<WebClient> {
    const client = await this.installations.clientFor(workspaceId);
    const { channel } = await client.conversations.info({ channel: channelId });

    if (channel?.is_archived) throw new PlatformError('target_gone', 'The channel is archived');
    if (!channel?.is_member) await client.conversations.join({ channel: channelId });

    return client;
  }
}

/** Gives Slack's code for each user whom it would not invite. With `force`, it could skip them without a word. */
async function invite(client: WebClient, channel: string, userIds: string[]): Promise<[string, string][]> {
  if (userIds.length === 0) return [];

  try {
    return blamedIn(await client.conversations.invite({ channel, users: userIds.join(',') }), userIds);
  } catch (error) {
    const code = slackErrorCode(error) ?? '';
    if (!(error instanceof WebAPIPlatformError && INVITEE_CODES.has(code))) throw error;
    if (userIds.length === 1) return userIds.map((userId) => [userId, code]);

    const blamed = blamedIn(error.data, userIds);
    const rest = userIds.filter((userId) => !blamed.some(([other]) => other === userId));

    // Where Slack names nobody, halving finds them.
    const half = blamed.length > 0 ? rest.length : Math.ceil(rest.length / 2);
    return [
      ...blamed,
      ...(await invite(client, channel, rest.slice(0, half))),
      ...(await invite(client, channel, rest.slice(half))),
    ];
  }
}

function blamedIn(answer: unknown, userIds: string[]): [string, string][] {
  const errors = inviteeErrors.safeParse(answer).data?.errors ?? [];
  return errors.filter(({ user }) => userIds.includes(user)).map(({ user, error }) => [user, error]);
}
