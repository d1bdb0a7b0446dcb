import type { Workspace } from '../../store/store.js';
import type { Core } from '../core.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, findInvite } from './find-invite.js';

export interface InviteView {
  invite: DetailedInvite;
  /** Where a link can be redeemed. */
  workspaces: Workspace[];
}

/** What the holder of a live token may see. Changes nothing, since link previews and mail scanners open every link. */
export async function viewInvite(core: Core, token: string): Promise<InviteView> {
  const db = core.store.read;
  const found = await findInvite(db, { token });
  await requireLive(db, found, core.clock.now());

  const { invite } = found;
  const workspaces = await db.workspace.findMany({
    where: { teams: { some: { teamId: invite.teamId } } },
    orderBy: { id: 'asc' },
  });
  return { invite, workspaces };
}
