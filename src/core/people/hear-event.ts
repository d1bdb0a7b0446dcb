import type { Workspace } from '../../store/store.js';
import { USHER } from '../actor.js';
import { normaliseAddress } from '../address.js';
import { type Change, type Core, makeChange } from '../core.js';
import { queueRepair } from '../grants/repair.js';
import { queueTargetRepair, recheckAccess } from '../grants/review-access.js';
import type { ChatEvent } from './chat-event.js';
import { findSameUser, knowChatUser } from './know-chat-user.js';
import { isAllowed, knowInstalledWorkspace } from './know-workspace.js';
import { markGone } from './mark-gone.js';
import { findNamesake } from './same-address.js';

/** Acts on what a platform says has happened. */
export async function hearEvent(core: Core, event: ChatEvent): Promise<void> {
  const { platform, externalId } = event.workspace;

  await makeChange(core, USHER, async (change) => {
    if (event.kind === 'connected') {
      if (isAllowed(core, event.workspace))
        await queueRepair(change, await knowInstalledWorkspace(change, event.workspace));
      return;
    }

    const workspace = await change.tx.workspace.findUnique({
      where: { platform_externalId: { platform, externalId } },
    });
    if (workspace) await hearOfKnown(change, workspace, event);
  });
}

async function hearOfKnown(
  change: Change,
  workspace: Workspace,
  event: Exclude<ChatEvent, { kind: 'connected' }>,
): Promise<void> {
  const { tx, now } = change;
  const workspaceId = workspace.id;
  const identityOf = (externalId: string) =>
    tx.identity.findUnique({ where: { externalId_workspaceId: { externalId, workspaceId } } });
  const targetOf = (externalId: string) =>
    tx.target.findUnique({ where: { workspaceId_externalId: { workspaceId, externalId } } });

  switch (event.kind) {
    case 'uninstalled':
      await tx.workspace.update({
        where: { id: workspaceId },
        data: { uninstalledAt: now, credentials: null },
      });
      return;

    case 'user-present': {
      const { user } = event;
      if (user.standing !== 'active') return;

      // Nothing is stored of people who have never had to do with Usher.
      const isKnown =
        (await findSameUser(change, workspace, user.externalId)) ??
        (await findNamesake(tx, { email: normaliseAddress(user.email ?? ''), workspaceId }));
      if (isKnown) await knowChatUser(change, workspace, user);
      return;
    }

    case 'user-gone': {
      const identity = await identityOf(event.userId);
      if (identity) await markGone(change, identity, event.reason);
      return;
    }

    case 'left-channel': {
      const [identity, target] = [await identityOf(event.userId), await targetOf(event.channelId)];
      if (identity && target) await recheckAccess(change, target, { identityId: identity.id });
      return;
    }

    case 'target-changed': {
      const target = await targetOf(event.targetId);
      if (target) await queueTargetRepair(change, target);
    }
  }
}
