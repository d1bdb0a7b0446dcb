import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { findMember } from '../members/find-member.js';
import { notifyAdmins } from '../outbox/notify.js';
import { type Contact, findIdentity } from './find-identity.js';
import { markGone } from './mark-gone.js';

interface Admission {
  identityId: string;
  teamId: string;
}

/** The stranger to bring into the workspace, unless they have been removed or its door has shut meanwhile. */
export async function findExpected(core: Core, { identityId, teamId }: Admission): Promise<Contact | null> {
  const db = core.store.read;
  const stranger = await findIdentity(core, identityId);
  if (stranger?.presence !== 'expected' || !(await findMember(db, teamId, stranger.personId))) return null;

  const where = { teamId, workspaceId: stranger.workspaceId, allowOutsiders: true };
  return (await db.teamWorkspace.findFirst({ where })) ? stranger : null;
}

/** A banned stranger loses the seat. Any other keeps it, and gets the team's grants on joining the workspace by hand. */
export function reportNotBroughtIn(
  core: Core,
  { identityId, teamId }: Admission,
  reason: string,
): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const identity = await change.tx.identity.findUnique({ where: { id: identityId } });
    const team = await change.tx.team.findUnique({ where: { id: teamId } });
    if (!identity || !team) return;

    if (reason === 'banned') await markGone(change, identity, 'banned');
    await notifyAdmins(change, teamId, {
      kind: 'not-brought-in',
      teamName: team.name,
      name: identity.name,
      reason,
    });
  });
}
