import type { Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { type Authority, mayPolice, needsRole, requireRole } from '../teams/authority.js';
import { enrolIfDue, openTeam, viewTeam } from '../teams/open-team.js';
import { endMembership } from './end-membership.js';
import { type NamedMember, requireAnotherOwner, requireMember } from './find-member.js';

export interface Removal {
  team: Team;
  member: NamedMember;
  invitesRevoked: number;
}

/** Takes a member off a team. Removing oneself is leaving, which anyone may do. */
export function removeMember(core: Core, actor: Actor, teamId: string, personId: string): Promise<Removal> {
  return makeChange(core, actor, async (change) => {
    const authority = await openTeam(change, teamId);
    const { team } = authority;
    const member = await requireMember(change.tx, team, personId);

    // Overseeing is not enough to remove an owner.
    if (member.role === 'owner') await enrolIfDue(change, authority);
    await requireRemovable(change.tx, actor, authority, member);

    const isLeaving = personId === actor.personId;
    const invitesRevoked = await endMembership(change, team, member, isLeaving ? 'left' : 'removed');
    if (!isLeaving) await notifyPeople(change, teamId, [personId], { kind: 'removed', teamName: team.name });

    return { team, member, invitesRevoked };
  });
}

/** Refuses as `removeMember` would, so that nobody is asked to confirm what they may not do. */
export async function previewRemoval(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
): Promise<Omit<Removal, 'invitesRevoked'>> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const member = await requireMember(db, authority.team, personId);

  const willEnrolAsOwner = !authority.member && authority.role === 'owner';
  if (!willEnrolAsOwner) await requireRemovable(db, actor, authority, member);

  return { team: authority.team, member };
}

async function requireRemovable(
  db: Reader,
  actor: Actor,
  authority: Authority,
  member: NamedMember,
): Promise<void> {
  if (member.personId !== actor.personId) {
    if (member.role === 'owner') await requireRole(db, authority, 'owner', 'remove an owner');
    if (!mayPolice(authority)) throw await needsRole(db, authority.team, 'admin', 'remove someone');
  }

  await requireAnotherOwner(db, authority.team, member);
}
