import type { AccessPlatform, ChatTarget, TargetKind } from '../../chat/access-platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import type { Targets } from './targets.js';

export function createAccess(kinds: Partial<Record<TargetKind, Targets>>): AccessPlatform {
  async function on<T>(target: ChatTarget, call: (targets: Targets, id: string) => Promise<T>): Promise<T> {
    const targets = kinds[target.kind];
    if (!targets) throw new PlatformError('rejected', `Slack has no such thing as a ${target.kind}`);

    try {
      return await call(targets, target.externalId);
    } catch (error) {
      throw targets.explain(error, target.externalId);
    }
  }

  return {
    inspect: (workspaceId, target, userId) => on(target, (kind, id) => kind.inspect(workspaceId, id, userId)),
    findHolders: (workspaceId, target, userIds, signal) =>
      on(target, (kind, id) => kind.findHolders(workspaceId, id, userIds, signal)),
    give: (workspaceId, target, userIds) => on(target, (kind, id) => kind.give(workspaceId, id, userIds)),
    take: (workspaceId, target, userIds) => on(target, (kind, id) => kind.take(workspaceId, id, userIds)),
  };
}
