import type { Member, Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { atLeast, type Role, rolesAbove, withArticle } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { anyOf } from '../wording.js';

const MAX_PEOPLE_TO_ASK = 3;
const INVITING_ROLE = { members: 'member', admins: 'admin', owners: 'owner' } as const;

/** What an actor is to one team. Every permission follows from this. */
export interface Authority {
  team: Team;
  member: Member | null;
  /** A member's role, or the one that a workspace admin gets in the default team on first needing it. */
  role: Role | null;
  /** They are an owner or admin of the team's home workspace. */
  oversees: boolean;
}

export async function authorityOver(db: Reader, actor: Actor, team: Team): Promise<Authority> {
  const { personId } = actor;
  const member = personId ? await db.rows.find('Member', { personId, teamId: team.id }) : null;

  return authorityAs(db, actor, team, member);
}

export async function authorityAs(
  db: Reader,
  actor: Actor,
  team: Team,
  member: Member | null,
): Promise<Authority> {
  if (actor.isOperator) return { team, member: null, role: 'owner', oversees: true };

  const { chat, personId } = actor;
  const oversees = chat?.workspace.id === team.homeWorkspaceId && atLeast(chat.rank, 'admin');
  if (member || !oversees || !personId) return { team, member, oversees, role: member?.role ?? null };

  const isEnrollable =
    team.isDefault &&
    team.enrolAdmins &&
    !(await db.formerMember.findFirst({ where: { personId, teamId: team.id, reason: 'removed' } }));

  return { team, member, oversees, role: isEnrollable ? chat.rank : null };
}

export const maySee = ({ role, oversees }: Authority): boolean => role !== null || oversees;

export const mayAdminister = ({ role }: Authority): boolean => atLeast(role, 'admin');

/** Seeing every invite, revoking and removing: what overseers share with admins. */
export const mayPolice = (authority: Authority): boolean => mayAdminister(authority) || authority.oversees;

export const invitingRole = (team: Team): Role => INVITING_ROLE[team.whoCanInvite];

export const mayInvite = ({ team, role }: Authority): boolean => atLeast(role, invitingRole(team));

/** `deed` completes "Only an admin can …". */
export async function requireRole(
  db: Reader,
  authority: Authority,
  floor: Role,
  deed: string,
): Promise<void> {
  if (!atLeast(authority.role, floor)) throw await needsRole(db, authority.team, floor, deed);
}

export async function requireSight(db: Reader, authority: Authority): Promise<void> {
  if (maySee(authority)) return;

  const { team } = authority;
  const inviters = await whomToAsk(db, team, invitingRole(team) === 'owner' ? 'owner' : 'admin');
  throw new Refusal('forbidden', `You are not on ${team.name}. Ask ${inviters} for an invite.`);
}

export async function needsRole(db: Reader, team: Team, floor: Role, deed: string): Promise<Refusal> {
  const ask = await whomToAsk(db, team, floor === 'member' ? 'admin' : floor);
  return new Refusal('forbidden', `Only ${withArticle(floor)} of ${team.name} can ${deed}. Ask ${ask}.`);
}

export async function whomToAsk(db: Reader, team: Team, floor: Role): Promise<string> {
  const able = await db.member.findMany({
    where: { teamId: team.id, role: { in: [floor, ...rolesAbove(floor)] } },
    orderBy: { id: 'asc' },
    take: MAX_PEOPLE_TO_ASK,
    include: { person: true },
  });

  if (able.length > 0) return anyOf(able.map(({ person }) => person.name));

  return team.homeWorkspaceId ? 'an admin of the workspace' : 'whoever hosts Usher';
}
