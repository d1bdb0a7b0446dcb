import type { Workspace } from '../../store/store.js';
import type { Core } from '../core.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, findInvite } from './find-invite.js';

export interface InviteView {
  invite: DetailedInvite;
  /** Where a link can be redeemed. */
  workspaces: (Workspace & { allowOutsiders: boolean })[];
}

/** What the holder of a live token may see. Changes nothing, since link previews and mail scanners open every link. */
export async function viewInvite(core: Core, token: string): Promise<InviteView> {
  const db = core.store.read;
  const found = await findInvite(db, { token });
  await requireLive(db, found, core.clock.now());

  const { invite } = found;
  const places = await db.teamWorkspace.findMany({
    where: { teamId: invite.teamId },
    orderBy: { workspaceId: 'asc' },
    include: { workspace: true },
  });
  return {
    invite,
    workspaces: places.map(({ workspace, allowOutsiders }) => ({ ...workspace, allowOutsiders })),
  };
}
