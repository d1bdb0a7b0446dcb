import { z } from 'zod';
import type { ChatEvent, ChatUser, ChatWorkspace } from '../chat/platform.js';
import type { Answerer } from './answer-delivery.js';
import type { Installation } from './install/installation.js';
import { belongsTo, type SlackUser, toChatUser } from './users.js';

/** Slack repeats an event after a minute or more, by when its profile may be out of date. */
const FRESH_MS = 30_000;

const id = z.string().min(1);

const event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('app_home_opened'), user: id, tab: z.string().optional() }),
  z.object({ type: z.literal('app_uninstalled') }),
  z.object({ type: z.literal('tokens_revoked'), tokens: z.object({ bot: z.array(id).default([]) }) }),
  z.object({ type: z.literal(['team_join', 'user_change']), user: z.looseObject({ id }) }),
  z.object({
    type: z.literal(['member_joined_channel', 'member_left_channel']),
    user: id,
    channel: id,
    team: z.string().optional(),
  }),
  z.object({ type: z.literal(['channel_deleted', 'group_deleted']), channel: id }),
  z.object({
    type: z.literal(['channel_archive', 'channel_unarchive', 'group_archive', 'group_unarchive']),
    channel: id,
  }),
  z.object({
    type: z.literal('subteam_updated'),
    subteam: z.object({ id, updated_by: z.string().nullish(), deleted_by: z.string().nullish() }),
  }),
]);

const callback = z.object({
  team_id: id,
  enterprise_id: z.string().nullish(),
  authorizations: z.array(z.object({ team_id: id.nullish() })).optional(),
  event_time: z.number(),
  event,
});

export type SlackEvent = z.infer<typeof callback> & { workspaceId: string };

/** `null` for an event that Usher has no use for. */
export function readEvent(body: unknown): SlackEvent | null {
  const { data } = callback.safeParse(body);

  // In a Slack Connect channel, `team_id` may be the other organisation's.
  return data ? { ...data, workspaceId: data.authorizations?.[0]?.team_id ?? data.team_id } : null;
}

/** Resolves once whatever the event means is committed. */
export async function hearEvent(answerer: Answerer, heard: SlackEvent): Promise<void> {
  const installation = await answerer.installations.find(heard.workspaceId);
  if (!installation) return;

  const meaning = await interpret(answerer, installation, heard);
  if (meaning) await answerer.chat.hear(meaning);
}

export function workspaceOf({ workspaceId, workspaceName }: Installation): ChatWorkspace {
  return { platform: 'slack', externalId: workspaceId, name: workspaceName };
}

async function interpret(
  { users, channels }: Answerer,
  installation: Installation,
  { event, event_time: seconds, enterprise_id: enterpriseId, workspaceId }: SlackEvent,
): Promise<ChatEvent | null> {
  const { botUserId, installedAt } = installation;
  const workspace = workspaceOf(installation);
  const changed = (targetId: string): ChatEvent => ({ workspace, kind: 'target-changed', targetId });

  switch (event.type) {
    case 'app_home_opened':
      return null;

    case 'app_uninstalled':
    case 'tokens_revoked': {
      const isOfBot = event.type === 'app_uninstalled' || event.tokens.bot.includes(botUserId);
      // A late repeat must not undo a reinstall.
      const isCurrent = seconds >= Math.floor(installedAt / 1000);
      return isOfBot && isCurrent ? { workspace, kind: 'uninstalled' } : null;
    }

    case 'team_join':
    case 'user_change': {
      const { id: userId } = event.user;
      const profile: SlackUser = event.user;
      if (!belongsTo(workspaceId, profile)) return null;

      const isFresh = Date.now() - seconds * 1000 < FRESH_MS;
      const user = isFresh ? toChatUser(workspaceId, userId, profile) : await users.find(workspaceId, userId);
      return user && presence(workspace, user);
    }

    case 'member_joined_channel':
      return event.user === botUserId ? changed(event.channel) : null;

    case 'member_left_channel': {
      // On Enterprise Grid, `team` is only one of a user's workspaces.
      const isOutsider = !enterpriseId && (event.team ?? workspaceId) !== workspaceId;
      if (isOutsider || event.user === botUserId) return null;

      return { workspace, kind: 'left-channel', userId: event.user, channelId: event.channel };
    }

    case 'subteam_updated': {
      // Each of Usher's own changes comes back as an event.
      const { id: groupId, deleted_by: disabledBy, updated_by: updatedBy } = event.subteam;
      return (disabledBy || updatedBy) === botUserId ? null : changed(groupId);
    }

    case 'channel_deleted':
    case 'group_deleted':
      channels.noteDeleted(event.channel);
      return changed(event.channel);

    default:
      return changed(event.channel);
  }
}

function presence(workspace: ChatWorkspace, user: ChatUser): ChatEvent | null {
  if (user.standing === 'active') return { workspace, kind: 'user-present', user };
  if (user.standing !== 'deactivated') return null;

  return { workspace, kind: 'user-gone', userId: user.externalId, reason: 'deactivated' };
}
