import type { Core } from '../core/core.js';
import type { PlatformName } from '../core/people/chat-user.js';

/** The platforms of a team's workspaces in which Usher does not know this person. */
export async function listUnconnectedPlatforms(
  core: Core,
  personId: string,
  teamId: string,
): Promise<PlatformName[]> {
  const workspaces = await core.store.read.workspace.findMany({
    where: { teams: { some: { teamId } }, identities: { none: { personId } }, uninstalledAt: null },
  });
  return workspaces.map(({ platform }) => platform);
}
