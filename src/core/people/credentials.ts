import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import type { ChatWorkspace, PlatformName } from './chat-user.js';
import { isAllowed, knowInstalledWorkspace } from './know-workspace.js';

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
    await change.tx.workspace.update({ where: { id }, data: { credentials: core.sealer.seal(secret) } });
  });
  return true;
}
