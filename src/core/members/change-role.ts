import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { revokeLapsedInvites } from '../invites/revoke-lapsed-invites.js';
import { notifyPeople } from '../outbox/notify.js';
import { runsInstance } from '../people/visible-people.js';
import { invalid } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enrolIfDue, enterTeam, lockTeam, openTeam } from '../teams/open-team.js';
import { addMember } from './add-member.js';
import { findMember, hasOwner, type NamedMember, requireAnotherOwner, requireMember } from './find-member.js';
import { atLeast, type Role } from './roles.js';

export interface RoleChange {
  team: Team;
  member: NamedMember;
  previousRole: Role | null;
  invitesRevoked: number;
}

export function changeRole(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
  role: Role,
): Promise<RoleChange> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const orphan = role === 'owner' && (await openOrphan(change, teamId));
    if (orphan) return appointOwner(change, orphan, personId);

    const opened = await openTeam(change, teamId);
    const { team } = opened;

    if (role === 'owner' && opened.oversees && !(await hasOwner(tx, teamId))) {
      return appointOwner(change, team, personId);
    }

    const authority = await enrolIfDue(change, opened);
    await requireRole(tx, authority, 'admin', 'change roles');
    const member = await requireMember(tx, team, personId);

    if (role === 'owner') await requireRole(tx, authority, 'owner', 'make someone an owner');
    if (member.role === 'owner') await requireRole(tx, authority, 'owner', 'change an owner’s role');
    if (role !== 'owner') await requireAnotherOwner(tx, team, member);

    return setRole(change, team, member, role);
  });
}

/** Makes a member an owner, and the actor an admin. */
export function transferOwnership(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
): Promise<RoleChange> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const orphan = await openOrphan(change, teamId);
    if (orphan) return appointOwner(change, orphan, personId);

    const authority = await enterTeam(change, teamId);
    const { team } = authority;

    await requireRole(tx, authority, 'owner', 'transfer it');
    if (personId === actor.personId)
      throw invalid('person_id', `You already own ${team.name}. Name another member.`);

    const promotion = await setRole(change, team, await requireMember(tx, team, personId), 'owner');
    await recordAudit(change, teamId, 'team.transferred', { subjectId: personId });
    if (!actor.personId) return promotion;

    const { invitesRevoked } = await setRole(
      change,
      team,
      await requireMember(tx, team, actor.personId),
      'admin',
    );
    return { ...promotion, invitesRevoked };
  });
}

/** An ownerless team with no workspace, for an admin of the instance, who stands in for its overseers. */
async function openOrphan(change: Change, teamId: string): Promise<Team | null> {
  if (!runsInstance(change.actor)) return null;

  const team = await lockTeam(change, teamId);
  return team.homeWorkspaceId || (await hasOwner(change.tx, teamId)) ? null : team;
}

/** An overseer gives an ownerless team an owner: one of its members, or themselves. */
async function appointOwner(change: Change, team: Team, personId: string): Promise<RoleChange> {
  const { tx, actor } = change;

  if (personId === actor.personId && !(await findMember(tx, team.id, personId))) {
    await addMember(change, team, { personId, role: 'owner', way: 'appointed' });
    return { team, member: await requireMember(tx, team, personId), previousRole: null, invitesRevoked: 0 };
  }
  return setRole(change, team, await requireMember(tx, team, personId), 'owner');
}

async function setRole(change: Change, team: Team, member: NamedMember, role: Role): Promise<RoleChange> {
  const { personId, role: previousRole } = member;
  const outcome = { team, member: { ...member, role }, previousRole, invitesRevoked: 0 };
  if (role === previousRole) return outcome;

  await change.tx.member.update({ where: { id: member.id }, data: { role } });
  await recordAudit(change, team.id, 'member.role_changed', {
    subjectId: personId,
    details: { role, previousRole },
  });

  if (personId !== change.actor.personId) {
    await notifyPeople(change, team.id, [personId], { kind: 'role-changed', teamName: team.name, role });
  }
  if (atLeast(role, previousRole)) return outcome;

  return { ...outcome, invitesRevoked: await revokeLapsedInvites(change, team, member.person, role) };
}
