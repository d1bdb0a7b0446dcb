import type { Prisma } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { Refusal } from '../refusal.js';

export const runsInstance = ({ instanceRole }: Actor): boolean => instanceRole === 'admin';

/** `deed` completes "Only an admin of this Usher can …". */
export function requireInstanceAdmin(actor: Actor, deed: string): void {
  if (!runsInstance(actor))
    throw new Refusal('forbidden', `Only an admin of this Usher can ${deed}. Ask whoever hosts it.`);
}

export const listsUsers = (actor: Actor): boolean =>
  runsInstance(actor) || actor.instanceRole === 'moderator';

/** Themselves and their teammates; for those who list users, everyone with an account too. */
export function visibleTo(actor: Actor): Prisma.PersonWhereInput {
  if (actor.isOperator) return {};

  const personId = actor.personId ?? '';
  const isTeammate = { memberships: { some: { team: { members: { some: { personId } } } } } };

  return { OR: [{ id: personId }, isTeammate, ...(listsUsers(actor) ? [{ account: { isNot: null } }] : [])] };
}
