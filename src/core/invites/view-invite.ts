import type { Reader, Workspace } from '../../store/store.js';
import type { Core } from '../core.js';
import { catchUp } from '../members/end-overdue.js';
import { requireLive } from './dead-invite.js';
import { type DetailedInvite, findInvite } from './find-invite.js';

export type Place = Workspace & { allowOutsiders: boolean };

export interface InviteView {
  invite: DetailedInvite;
  /** Where a link can be redeemed. */
  workspaces: Place[];
}

/** What the holder of a live token may see. Changes nothing, since link previews and mail scanners open every link. */
export async function viewInvite(core: Core, token: string): Promise<InviteView> {
  const db = core.store.read;
  let found = await findInvite(db, { token });
  if (await catchUp(core, [found.invite.team])) found = await findInvite(db, { token });
  await requireLive(db, found, core.clock.now());

  const { invite } = found;
  return { invite, workspaces: await listPlaces(db, invite.teamId) };
}

export async function listPlaces(db: Reader, teamId: string): Promise<Place[]> {
  const places = await db.teamWorkspace.findMany({
    where: { teamId },
    orderBy: { workspaceId: 'asc' },
    include: { workspace: true },
  });
  return places.map(({ workspace, allowOutsiders }) => ({ ...workspace, allowOutsiders }));
}
