import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { later, MINUTE } from '../time.js';
import type { ChatWorkspace, PlatformName } from './chat-user.js';
import { isAllowed, knowInstalledWorkspace } from './know-workspace.js';

/** Longer than a call to a platform may take. */
const HOLD_FOR = MINUTE;

export async function findCredentials(
  core: Core,
  platform: PlatformName,
  externalId: string,
): Promise<string | null> {
  const workspace = await core.store.read.workspace.findUnique({
    where: { platform_externalId: { platform, externalId } },
  });
  return workspace?.credentials ? core.sealer.unseal(workspace.credentials) : null;
}

/** Keeps a workspace's tokens, sealed, unless it may not use this instance. */
export async function saveCredentials(
  core: Core,
  described: ChatWorkspace,
  secret: string,
): Promise<boolean> {
  if (!isAllowed(core, described)) return false;

  await makeChange(core, USHER, async (change) => {
    const { id } = await knowInstalledWorkspace(change, described);
    await change.tx.workspace.update({
      where: { id },
      data: { credentials: core.sealer.seal(secret), renewingUntil: null },
    });
  });
  return true;
}

/** A refresh token is good once, so of the processes that find a token old, one renews it. */
export function holdCredentials(core: Core, platform: PlatformName, externalId: string): Promise<boolean> {
  return makeChange(core, USHER, async ({ tx, now }) => {
    const { count } = await tx.workspace.updateMany({
      where: { platform, externalId, OR: [{ renewingUntil: null }, { renewingUntil: { lte: now } }] },
      data: { renewingUntil: later(now, HOLD_FOR) },
    });
    return count === 1;
  });
}

export async function letGoOfCredentials(
  core: Core,
  platform: PlatformName,
  externalId: string,
): Promise<void> {
  await core.store.write((tx) =>
    tx.rows.update('Workspace', { platform, externalId }, { renewingUntil: null }),
  );
}
