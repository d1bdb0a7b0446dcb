import type { Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Change, Core } from '../core.js';
import { addMember } from '../members/add-member.js';
import { catchUp, endOverdue, isOverdue } from '../members/end-overdue.js';
import { Refusal } from '../refusal.js';
import { type Authority, authorityOver, requireSight } from './authority.js';
import { ensureDefaultTeam } from './create-team.js';

/** Stands for the team that a workspace with none gets. It is made by the change that first needs it, or not at all. */
export const DEFAULT_TEAM = Symbol('default team');

export type TeamId = string | typeof DEFAULT_TEAM;

export const teamNotFound = (): Refusal =>
  new Refusal('not_found', 'There is no such team, or you are not on it.');

/** The actor's authority over a team that they may see. */
export async function viewTeam(core: Core, actor: Actor, teamId: string): Promise<Authority> {
  const db = core.store.read;
  let team = await db.rows.find('Team', { id: teamId });
  if (team && (await catchUp(core, [team]))) team = await db.rows.find('Team', { id: teamId });

  const authority = await reachTeam(db, actor, team);
  await requireSight(db, authority);
  return authority;
}

/** Locks a team for a change. Every write to a team's roster or invites starts here, so none can race another. */
export async function lockTeam(change: Change, teamId: string): Promise<Team> {
  const { tx, teams, now } = change;
  const locked = teams.get(teamId);
  if (locked) return locked;

  await tx.lockRow('Team', teamId);
  const team = await tx.rows.find('Team', { id: teamId });
  if (!team) throw teamNotFound();

  teams.set(teamId, team);
  if (isOverdue(team, now)) await endOverdue(change, team);
  if (isOverdue(team, now)) {
    throw new Refusal(
      'unavailable',
      `Usher is ending many memberships of ${team.name}. Try again in a minute.`,
      {
        retryAfterSeconds: 60,
      },
    );
  }
  return team;
}

/** Locks a team for a change that the actor may make without being on it, as an overseer may. */
export async function openTeam(change: Change, teamId: TeamId): Promise<Authority> {
  const team = await lockTeam(change, teamId === DEFAULT_TEAM ? await ensureDefaultTeam(change) : teamId);
  const authority = await reachTeam(change.tx, change.actor, team);
  await requireSight(change.tx, authority);
  return authority;
}

/** Locks a team for a change that takes a role in it. */
export async function enterTeam(change: Change, teamId: TeamId): Promise<Authority> {
  return enrolIfDue(change, await openTeam(change, teamId));
}

/** Puts a workspace admin on the default team's roster. If the change is then refused, this is undone with it. */
export async function enrolIfDue(change: Change, authority: Authority): Promise<Authority> {
  const { personId } = change.actor;
  if (authority.member || !authority.role || !personId) return authority;

  const member = await addMember(change, authority.team, { personId, role: authority.role, way: 'enrolled' });
  return { ...authority, member };
}

/** A team can be named from its own workspaces, and from elsewhere only by those on it. */
async function reachTeam(db: Reader, actor: Actor, team: Team | null): Promise<Authority> {
  if (!team) throw teamNotFound();

  const authority = await authorityOver(db, actor, team);
  const isInReach = actor.chat
    ? await isInWorkspace(db, team, actor.chat.workspace.id)
    : authority.role !== null;
  if (!isInReach) throw teamNotFound();

  return authority;
}

export async function isInWorkspace(db: Reader, team: Team, workspaceId: string): Promise<boolean> {
  if (team.homeWorkspaceId === workspaceId) return true;

  return (await db.rows.find('TeamWorkspace', { teamId: team.id, workspaceId })) !== null;
}
