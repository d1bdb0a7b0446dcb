import type { WebClient } from '@slack/web-api';
import type { RefusedUsers, TargetFacts } from '../../chat/access-platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { Installations } from '../install/installations.js';
import { patiently } from '../rate-limits.js';
import { type Refusals, slackErrorCode, toPlatformError } from '../slack-errors.js';
import type { Users } from '../users.js';
import type { Targets } from './targets.js';

const REFUSALS: Refusals = {
  missing_scope: 'missing_permission',
  no_permission: 'missing_permission',
  permission_denied: 'missing_permission',
  no_such_subteam: 'target_gone',
  paid_teams_only: 'paid_plan_needed',
  plan_upgrade_required: 'paid_plan_needed',
};

/** Slack refuses a whole list with these, and does not say for whom. */
const BAD_MEMBER = new Set([
  'failed_for_some_users',
  'invalid_user',
  'invalid_users',
  'single_channel_guests_cannot_be_added',
]);

interface Group {
  client: WebClient;
  workspaceId: string;
  id: string;
  name: string;
  isManaged: boolean;
  /** A list cannot be empty, so Usher disables a group to empty it. Slack records who disabled a group. */
  state: 'enabled' | 'emptied' | 'retired';
}

/** Slack only replaces a group's whole list, so each change reads it first, and one change runs at a time. */
export class UserGroups implements Targets {
  private readonly turns = new Map<string, Promise<unknown>>();
  /** Groups that Usher may have enabled without getting to replace their old list. */
  private readonly halfRevived = new Set<string>();

  constructor(
    private readonly installations: Installations,
    private readonly users: Users,
  ) {}

  explain(error: unknown): PlatformError {
    return toPlatformError(error, REFUSALS);
  }

  async inspect(workspaceId: string, groupId: string): Promise<TargetFacts> {
    const { name, isManaged, state } = await this.find(workspaceId, groupId);
    return { name, isManaged, ...(state === 'retired' && { obstacle: 'target_gone' }) };
  }

  async findHolders(
    workspaceId: string,
    groupId: string,
    userIds: string[],
    signal: AbortSignal,
  ): Promise<Set<string>> {
    const group = await patiently(() => this.find(workspaceId, groupId), signal);
    const members = new Set(await patiently(() => membersOf(group), signal));

    return new Set(userIds.filter((userId) => members.has(userId)));
  }

  give(workspaceId: string, groupId: string, userIds: string[]): Promise<RefusedUsers> {
    return this.inTurn(workspaceId, groupId, async (group) => {
      if (group.state === 'retired') throw new PlatformError('target_gone', 'The user group is disabled');
      if (group.state === 'emptied' && userIds.length > 0) return this.revive(group, userIds);

      const members = await membersOf(group);
      const added = userIds.filter((userId) => !members.includes(userId));
      return added.length > 0 ? this.rewrite(group, members, added) : new Map();
    });
  }

  take(workspaceId: string, groupId: string, userIds: string[]): Promise<RefusedUsers> {
    return this.inTurn(workspaceId, groupId, async (group) => {
      if (this.halfRevived.has(groupId)) await this.empty(group);

      const members = await membersOf(group);
      const kept = members.filter((member) => !userIds.includes(member));
      return kept.length < members.length ? this.rewrite(group, kept, []) : new Map();
    });
  }

  private inTurn<T>(workspaceId: string, groupId: string, change: (group: Group) => Promise<T>): Promise<T> {
    const run = async () => change(await this.find(workspaceId, groupId));
    const turn = (this.turns.get(groupId) ?? Promise.resolve()).then(run, run);

    this.turns.set(groupId, turn);
    return turn;
  }

  private async find(workspaceId: string, id: string): Promise<Group> {
    const { botUserId } = await this.installations.get(workspaceId);
    const client = await this.installations.clientFor(workspaceId);

    const { usergroups = [] } = await client.usergroups.list({ include_disabled: true });
    const found = usergroups.find((group) => group.id === id);
    if (!found) throw new PlatformError('target_gone', 'Slack has no such user group');

    if (found.date_delete) this.halfRevived.delete(id);
    const disabled = found.deleted_by === botUserId ? 'emptied' : 'retired';
    const enabled = this.halfRevived.has(id) ? 'emptied' : 'enabled';

    return {
      client,
      workspaceId,
      id,
      name: found.handle || found.name || id,
      // `auto_type` marks the groups of admins and of owners, which Slack keeps by itself.
      isManaged: Boolean(found.is_external || ('auto_type' in found && found.auto_type)),
      state: found.date_delete ? disabled : enabled,
    };
  }

  /** Enabling a group brings back the people whom Usher took out last, so it must not stay enabled with them. */
  private async revive(group: Group, userIds: string[]): Promise<RefusedUsers> {
    const needsEnabling = !this.halfRevived.has(group.id);

    // Where Slack takes a list for a disabled group, they are never back at all, even if Usher dies half-way.
    if (needsEnabling) {
      await write(group, userIds).catch((error: unknown) => {
        if (toPlatformError(error).reason === 'unavailable') throw error;
      });
    }

    try {
      this.halfRevived.add(group.id);
      if (needsEnabling) await group.client.usergroups.enable({ usergroup: group.id });

      const refused = await this.rewrite(group, [], userIds);
      this.halfRevived.delete(group.id);
      return refused;
    } catch (error) {
      await this.empty(group).catch(() => {});
      throw error;
    }
  }

  private async rewrite(group: Group, kept: string[], added: string[]): Promise<RefusedUsers> {
    const refused: RefusedUsers = new Map();
    if (await this.setMembers(group, [...kept, ...added])) return refused;

    for (const userId of added) {
      const obstacle = await this.users.findObstacle(group.workspaceId, userId);
      if (obstacle) refused.set(userId, obstacle);
    }

    const allowed = added.filter((userId) => !refused.has(userId));
    if (refused.size > 0 && (await this.setMembers(group, [...kept, ...allowed]))) return refused;

    // Slack may list a deactivated member, and yet refuse a list with them in it.
    const gone = await this.users.findMissing(group.workspaceId, kept);
    const members = kept.filter((member) => !gone.has(member));
    if (gone.size > 0 && (await this.setMembers(group, [...members, ...allowed]))) return refused;

    const before = members.length;
    for (const userId of allowed) {
      if (await this.setMembers(group, [...members, userId])) members.push(userId);
      else refused.set(userId, 'rejected');
    }

    if (members.length > before || (await this.setMembers(group, members))) return refused;
    throw new PlatformError('rejected', 'Slack refuses one of the user group’s other members');
  }

  /** `false` if Slack objects to someone on the list. */
  private async setMembers(group: Group, userIds: string[]): Promise<boolean> {
    try {
      await (userIds.length > 0 ? write(group, userIds) : this.empty(group));
      return true;
    } catch (error) {
      if (BAD_MEMBER.has(slackErrorCode(error) ?? '')) return false;
      throw error;
    }
  }

  private async empty({ client, id }: Group): Promise<void> {
    await client.usergroups.disable({ usergroup: id });
    this.halfRevived.delete(id);
  }
}

async function membersOf({ client, id, state }: Group): Promise<string[]> {
  if (state !== 'enabled') return [];

  const { users } = await client.usergroups.users.list({ usergroup: id });
  if (!users) throw new Error('Slack sent no list of the user group’s members');

  return users;
}

async function write({ client, id }: Group, userIds: string[]): Promise<void> {
  await client.usergroups.users.update({ usergroup: id, users: userIds.join(',') });
}
