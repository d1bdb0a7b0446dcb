import type { Member, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { reviewAccess } from '../grants/review-access.js';
import { endInvitesTo } from '../members/add-member.js';
import { endMembership } from '../members/end-membership.js';
import { findMember, hasOwner, type NamedMember } from '../members/find-member.js';
import { higherRole } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { withdrawEverywhere } from '../requests/withdraw-everywhere.js';
import { lockTeam } from '../teams/open-team.js';

/** Makes one person of two. The caller has proof of both: the actor is one, and has just shown that they are the other. */
export function joinPeople(core: Core, actor: Actor, otherId: string): Promise<void> {
  return makeChange(core, actor, async (change) => {
    if (!actor.personId) throw new Refusal('forbidden', 'Sign in first.');

    // Other programs know an account by its person's id, so that is the one to keep.
    const otherHasAccount = await change.tx.account.findUnique({ where: { personId: otherId } });
    if (otherHasAccount)
      await absorbPerson({ ...change, actor: { ...actor, personId: otherId } }, otherId, actor.personId);
    else await absorbPerson(change, actor.personId, otherId);
  });
}

export async function absorbPerson(change: Change, personId: string, otherId: string): Promise<void> {
  const { tx } = change;
  if (personId === otherId) return;

  const both = { in: [personId, otherId] };
  for (const id of both.in.toSorted()) await tx.lockRow('Person', id);
  await requireJoinable(change, both.in);

  const memberships = await tx.member.findMany({ where: { personId: both }, orderBy: { teamId: 'asc' } });
  const teams: Team[] = [];
  for (const teamId of new Set(memberships.map((member) => member.teamId)))
    teams.push(await lockTeam(change, teamId));

  for (const team of teams) await keepOneSeat(change, team, personId, otherId);
  await withdrawEverywhere(change, { personId: both, team: { members: { some: { personId: both } } } });
  await withdrawEverywhere(change, {
    personId: otherId,
    team: { requests: { some: { personId, status: 'pending' } } },
  });
  await moveRecords(change, personId, otherId);

  for (const team of teams) {
    await recordAudit(change, team.id, 'member.identities_joined', {
      subjectId: personId,
      details: { previousPersonId: otherId },
    });
    const member = await findMember(tx, team.id, personId);

    if (member && (await isOverruled(change, member))) await endMembership(change, team, member, 'removed');
    else await endInvitesTo(change, team, personId);
    await reviewAccess(change, team, personId);
  }
}

async function requireJoinable({ tx }: Change, personIds: string[]): Promise<void> {
  if ((await tx.person.count({ where: { id: { in: personIds } } })) < personIds.length)
    throw new Refusal('not_found', 'One of those two has changed since. Sign in again, and start over.');

  if ((await tx.account.count({ where: { personId: { in: personIds } } })) > 1)
    throw new Refusal(
      'forbidden',
      'Each of those two has an account, and a person has one. Have one of them deleted first.',
    );

  const identities = await tx.identity.findMany({
    where: { personId: { in: personIds }, presence: 'present' },
    include: { workspace: true },
  });
  const double = identities.find((one) =>
    identities.some((other) => other.workspaceId === one.workspaceId && other.personId !== one.personId),
  );
  if (double) {
    throw new Refusal(
      'forbidden',
      `Those are two different users of ${double.workspace.name}, so they cannot be one person. Sign out, and in as the one that you want.`,
    );
  }
}

/** Of two seats the earlier stays, with the higher role. */
async function keepOneSeat({ tx }: Change, team: Team, personId: string, otherId: string): Promise<void> {
  const [kept, spare] = await tx.member.findMany({
    where: { teamId: team.id, personId: { in: [personId, otherId] } },
    orderBy: { id: 'asc' },
  });
  if (!kept || !spare) return;

  await tx.member.delete({ where: { id: spare.id } });
  await tx.member.update({
    where: { id: kept.id },
    data: {
      role: higherRole(kept.role, spare.role),
      // The end goes with the role, so that a passing admin does not become a lasting one.
      ...(outlasts(spare, kept) && { endsAt: spare.endsAt, warnAt: spare.warnAt }),
      workspaceId: spare.workspaceId === team.homeWorkspaceId ? spare.workspaceId : kept.workspaceId,
    },
  });

  team.memberCount -= 1;
  await tx.team.update({ where: { id: team.id }, data: { memberCount: team.memberCount } });
}

function outlasts(seat: Member, other: Member): boolean {
  if (seat.role !== other.role) return higherRole(seat.role, other.role) === seat.role;

  return other.endsAt !== null && (seat.endsAt === null || seat.endsAt > other.endsAt);
}

async function moveRecords({ tx }: Change, personId: string, otherId: string): Promise<void> {
  const owned = { where: { personId: otherId }, data: { personId } };
  const invited = { where: { invitedById: otherId }, data: { invitedById: personId } };

  await tx.identity.updateMany(owned);
  await tx.signIn.updateMany(owned);
  await tx.apiKey.updateMany(owned);
  await tx.joinRequest.updateMany(owned);
  await tx.import.updateMany(owned);
  await tx.conversation.updateMany(owned);
  await tx.modelCall.updateMany(owned);
  await tx.member.updateMany(owned);
  await tx.member.updateMany(invited);
  await tx.formerMember.updateMany(owned);
  await tx.formerMember.updateMany(invited);
  await tx.invite.updateMany(invited);
  await tx.auditEntry.updateMany({ where: { actorId: otherId }, data: { actorId: personId } });
  await tx.auditEntry.updateMany({ where: { subjectId: otherId }, data: { subjectId: personId } });
  await tx.person.delete({ where: { id: otherId } });
}

/** A removal under one identity outweighs a seat that the other got before it, or through an invite made before it. */
async function isOverruled({ tx }: Change, member: NamedMember): Promise<boolean> {
  const { teamId, personId, inviteId, joinedAt } = member;
  if (member.role === 'owner' && !(await hasOwner(tx, teamId, member))) return false;

  const invite = inviteId ? await tx.invite.findUnique({ where: { id: inviteId } }) : null;
  const since = invite ? { departure: { gt: invite.departuresBefore } } : { endedAt: { gt: joinedAt } };

  return (
    (await tx.formerMember.findFirst({ where: { teamId, personId, reason: 'removed', ...since } })) !== null
  );
}
