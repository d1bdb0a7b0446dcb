import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import { notifyPeople } from '../outbox/notify.js';
import { findPresence } from '../people/find-identity.js';
import { visibleTo } from '../people/visible-people.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { enterTeam } from '../teams/open-team.js';
import { quoted } from '../wording.js';
import { addMember } from './add-member.js';
import { findMember, type NamedMember } from './find-member.js';
import { higherRole, type Role } from './roles.js';

export interface BulkAddition {
  added: NamedMember[];
  /** The ids of those who were on the team already. */
  skipped: string[];
}

/** Puts someone whom the actor can already see on a team, with no invite. */
export function addDirectly(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
  role: Role = 'member',
): Promise<NamedMember> {
  return makeChange(core, actor, async (change) =>
    addOne(change, await enterAsAdder(change, teamId, role), personId, role),
  );
}

/** The same for many, skipping those already in. Any other refusal adds nobody. */
export function addManyDirectly(
  core: Core,
  actor: Actor,
  teamId: string,
  personIds: string[],
  role: Role = 'member',
): Promise<BulkAddition> {
  return makeChange(core, actor, async (change) => {
    if (personIds.length > MAX_PAGE_SIZE)
      throw new Refusal('too_large', `${MAX_PAGE_SIZE} people is the most at once. Add them in batches.`);

    const authority = await enterAsAdder(change, teamId, role);
    const result: BulkAddition = { added: [], skipped: [] };

    for (const personId of new Set(personIds)) {
      const outcome = await orRefusal(addOne(change, authority, personId, role));

      if (!(outcome instanceof Refusal)) result.added.push(outcome);
      else if (outcome.code === 'already_member') result.skipped.push(personId);
      else throw outcome;
    }
    return result;
  });
}

async function enterAsAdder(change: Change, teamId: string, role: Role): Promise<Authority> {
  const authority = await enterTeam(change, teamId);
  const { team } = authority;
  const floor = team.whoCanInvite === 'owners' ? 'owner' : higherRole('admin', role);

  await requireRole(change.tx, authority, floor, role === 'owner' ? 'add an owner' : 'add people');
  return authority;
}

async function addOne(
  change: Change,
  { team }: Authority,
  personId: string,
  role: Role,
): Promise<NamedMember> {
  const { tx, actor } = change;
  const isAround = {
    OR: [{ account: { isActive: true } }, { identities: { some: { presence: 'present' } } } as const],
  };

  const existing = await findMember(tx, team.id, personId);
  if (existing) throw new Refusal('already_member', `${existing.person.name} is already on ${team.name}.`);

  const person = await tx.person.findFirst({ where: { id: personId, AND: [visibleTo(actor), isAround] } });
  if (!person) {
    throw new Refusal(
      'not_found',
      `Nobody who shares a team with you has the id ${quoted(personId)}. Check it, or invite them.`,
      {
        field: 'person_id',
      },
    );
  }

  const workspaceId = (await findPresence(tx, team.id, personId))?.workspaceId ?? null;
  const member = await addMember(change, team, {
    personId,
    role,
    workspaceId,
    way: 'added',
    invitedById: actor.personId,
  });
  await notifyPeople(change, team.id, [personId], { kind: 'added', teamName: team.name, role });
  return { ...member, person };
}
