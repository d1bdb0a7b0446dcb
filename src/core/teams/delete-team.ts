import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { endGrants } from '../grants/remove-grant.js';
import { publishTeamEvent } from '../live/events.js';
import { notifyAdmins } from '../outbox/notify.js';
import { requireRole } from './authority.js';
import { enterTeam, viewTeam } from './open-team.js';

/** Deletes a team with its roster, invites and audit trail, and takes back the access that it gave. */
export function deleteTeam(core: Core, actor: Actor, teamId: string): Promise<Team> {
  return makeChange(core, actor, async (change) => {
    const authority = await enterTeam(change, teamId);
    const { team } = authority;
    await requireRole(change.tx, authority, 'owner', 'delete it');

    await endGrants(change, team, {});
    await notifyAdmins(change, teamId, { kind: 'team-deleted', teamName: team.name }, actor.personId);
    await change.tx.joinRequest.deleteMany({ where: { teamId } });
    await change.tx.member.deleteMany({ where: { teamId } });
    await change.tx.team.delete({ where: { id: teamId } });
    publishTeamEvent(change, teamId, 'team.deleted');
    return team;
  });
}

/** Refuses as `deleteTeam` would, so that nobody is asked to confirm what they may not do. */
export async function previewDeletion(core: Core, actor: Actor, teamId: string): Promise<Team> {
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, 'owner', 'delete it');
  return authority.team;
}
