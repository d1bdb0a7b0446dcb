import type { Member, Person, Reader, Team } from '../../store/store.js';
import { Refusal } from '../refusal.js';

export type NamedMember = Member & { person: Person };

export async function findMember(db: Reader, teamId: string, personId: string): Promise<NamedMember | null> {
  const member = await db.rows.find('Member', { personId, teamId });
  return member && { ...member, person: await db.rows.get('Person', { id: personId }) };
}

export function notOnTeam(team: Team): Refusal {
  return new Refusal('not_found', `That person is not on ${team.name}. Check the roster.`);
}

export async function requireMember(db: Reader, team: Team, personId: string): Promise<NamedMember> {
  const member = await findMember(db, team.id, personId);
  if (!member) throw notOnTeam(team);

  return member;
}

export async function hasOwner(db: Reader, teamId: string, besides?: Member): Promise<boolean> {
  return (await db.member.findFirst({ where: { teamId, role: 'owner', id: { not: besides?.id } } })) !== null;
}

/** Refuses to let the last owner go, or step down. */
export async function requireAnotherOwner(db: Reader, team: Team, member: NamedMember): Promise<void> {
  if (member.role !== 'owner' || (await hasOwner(db, team.id, member))) return;

  throw new Refusal(
    'last_owner',
    `${member.person.name} is the last owner of ${team.name}. Make someone else an owner first.`,
  );
}
