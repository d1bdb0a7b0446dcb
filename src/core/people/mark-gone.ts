import type { Identity, Member, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { recheckAccess } from '../grants/review-access.js';
import { live } from '../invites/invite-status.js';
import { markRevoked } from '../invites/revoke-invite.js';
import { endMembership } from '../members/end-membership.js';
import { findMember, hasOwner } from '../members/find-member.js';
import { notifyOverseers } from '../outbox/notify.js';
import { withdrawEverywhere } from '../requests/withdraw-everywhere.js';
import { lockTeam } from '../teams/open-team.js';
import type { DepartureReason } from './chat-event.js';
import { findPresence } from './find-identity.js';

/** Someone is no longer in a workspace: their invites there die, and the memberships that rested on it end. */
export async function markGone(change: Change, identity: Identity, reason: DepartureReason): Promise<void> {
  const { tx, now } = change;
  const { id, personId, workspaceId } = identity;
  await tx.identity.update({ where: { id }, data: { presence: 'gone', rank: 'member' } });
  await tx.signIn.deleteMany({ where: { personId, identityId: id } });

  for (const invite of await tx.invite.findMany({ where: { identityId: id, ...live(tx, now) } })) {
    await lockTeam(change, invite.teamId);
    await markRevoked(change, invite, 'invitee_gone');
  }

  await withdrawEverywhere(change, { personId, OR: [{ workspaceId }, { strangerId: id }] });

  const memberships = await tx.member.findMany({
    where: { personId, team: { workspaces: { some: { workspaceId } } } },
    orderBy: { teamId: 'asc' },
  });
  for (const { teamId } of memberships) {
    const team = await lockTeam(change, teamId);
    const member = await findMember(tx, teamId, personId);
    if (!member || !(await restsOn(change, team, member, workspaceId, reason))) continue;

    await endMembership(change, team, member, 'gone');
    if (member.role === 'owner' && !(await hasOwner(tx, teamId))) {
      await notifyOverseers(change, team.homeWorkspaceId, {
        kind: 'team-ownerless',
        teamName: team.name,
        slug: team.slug,
        ownerName: member.person.name,
      });
    }
  }

  for (const target of await tx.target.findMany({ where: { accesses: { some: { identityId: id } } } })) {
    await recheckAccess(change, target, { identityId: id });
  }
}

async function restsOn(
  { tx }: Change,
  team: Team,
  member: Member,
  workspaceId: string,
  reason: DepartureReason,
): Promise<boolean> {
  if (member.workspaceId === workspaceId) return true;

  // Someone put out of the team's home must not stay in through a linked workspace.
  if (team.homeWorkspaceId === workspaceId && reason !== 'left') return true;

  return (await findPresence(tx, team.id, member.personId)) === null;
}
