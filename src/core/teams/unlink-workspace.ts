import type { Prisma, Team, Workspace } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { endGrants } from '../grants/remove-grant.js';
import { live } from '../invites/invite-status.js';
import { markRevoked } from '../invites/revoke-invite.js';
import { endMembership } from '../members/end-membership.js';
import { atLeast } from '../members/roles.js';
import { notifyAdmins } from '../outbox/notify.js';
import { Refusal } from '../refusal.js';
import { withdrawRequests } from '../requests/file-request.js';
import { requireRole } from './authority.js';
import { enterTeam, lockTeam, viewTeam } from './open-team.js';

export interface LinkedWorkspace {
  workspace: Workspace;
  /** How many members unlinking it would take off the team. */
  leavers: number;
}

/** Either side may withdraw its consent: the team's owner, or an admin of the linked workspace. */
export function unlinkWorkspace(
  core: Core,
  actor: Actor,
  teamId: string,
  workspaceId: string,
): Promise<{ team: Team; workspace: Workspace }> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    if (!administers(actor, workspaceId))
      await requireRole(tx, await enterTeam(change, teamId), 'owner', 'unlink a workspace');

    const team = await lockTeam(change, teamId);
    const workspace = await tx.workspace.findFirst({ where: { AND: [{ id: workspaceId }, linkedTo(team)] } });
    if (!workspace)
      throw new Refusal('not_found', 'That workspace is not linked to that team. Nothing changed.');

    await endGrants(change, team, { target: { workspaceId } });
    for (const invite of await tx.invite.findMany({
      where: { teamId, identity: { workspaceId }, ...live(tx, now) },
    }))
      await markRevoked(change, invite, 'invitee_gone');
    for (const member of await tx.member.findMany({
      where: onlyThere(teamId, workspaceId),
      include: { person: true },
    }))
      await endMembership(change, team, member, 'gone');

    await withdrawRequests(change, team, { workspaceId });
    await tx.teamWorkspace.delete({ where: { teamId_workspaceId: { teamId, workspaceId } } });
    await recordAudit(change, teamId, 'team.unlinked', {
      details: { platform: workspace.platform, workspace: workspace.name },
    });
    await notifyAdmins(
      change,
      teamId,
      { kind: 'workspace-unlinked', teamName: team.name, workspaceName: workspace.name },
      actor.personId,
    );
    return { team, workspace };
  });
}

/** The linked workspaces that the actor may unlink. */
export async function listUnlinkable(core: Core, actor: Actor, team: Team): Promise<LinkedWorkspace[]> {
  const db = core.store.read;
  const linked = await db.workspace.findMany({ where: linkedTo(team) });
  const own = linked.filter(({ id }) => administers(actor, id));
  if (own.length === 0)
    await requireRole(db, await viewTeam(core, actor, team.id), 'owner', 'unlink a workspace');

  return Promise.all(
    (own.length > 0 ? own : linked).map(async (workspace) => ({
      workspace,
      leavers: await db.member.count({ where: onlyThere(team.id, workspace.id) }),
    })),
  );
}

function administers({ chat }: Actor, workspaceId: string): boolean {
  return chat?.workspace.id === workspaceId && atLeast(chat.rank, 'admin');
}

function linkedTo(team: Team): Prisma.WorkspaceWhereInput {
  return { id: { not: team.homeWorkspaceId ?? '' }, teams: { some: { teamId: team.id } } };
}

/** The members, owners aside, who joined from a workspace and are in no other of the team's. */
function onlyThere(teamId: string, workspaceId: string): Prisma.MemberWhereInput {
  const inAnother = {
    presence: 'present',
    workspace: { id: { not: workspaceId }, teams: { some: { teamId } } },
  } as const;
  return { teamId, workspaceId, role: { not: 'owner' }, person: { identities: { none: inAnother } } };
}
