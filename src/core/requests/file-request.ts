import type { Invite, JoinRequest, Prisma, Reader, Team } from '../../store/store.js';
import { recordAudit } from '../audit/record-audit.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import type { Redeemer } from '../invites/redeemer.js';
import { notifyAdmins } from '../outbox/notify.js';
import { spend } from '../rate-limits.js';

/** Past this many waiting, the admins get a count now and then in place of a message for each. */
const MAX_TOLD_SINGLY = 10;
const SUMMARY_EVERY = 100;

export async function findWaitingRequest(
  db: Reader,
  team: Team,
  personId: string,
): Promise<JoinRequest | null> {
  if (team.requestCount === 0) return null;

  return db.joinRequest.findFirst({ where: { personId, teamId: team.id, status: 'pending' } });
}

/** Puts someone in line for a locked team. They have no role and no grant meanwhile. */
export async function fileRequest(
  change: Change,
  team: Team,
  { personId, workspaceId }: Redeemer,
  { invite, message }: { invite?: Invite; message?: string | null },
): Promise<void> {
  const { core, tx, now } = change;
  await spend(core.limits, 'REQUEST', `${personId} ${team.id}`);

  const { id: requestId, person } = await tx.joinRequest.create({
    data: {
      id: newId(),
      teamId: team.id,
      personId,
      workspaceId,
      inviteId: invite?.id,
      message,
      createdAt: now,
    },
    include: { person: true },
  });
  await countRequests(change, team, 1);
  await recordAudit(change, team.id, 'request.made', { subjectId: personId, inviteId: invite?.id });

  const { name: teamName, requestCount: count } = team;
  if (count <= MAX_TOLD_SINGLY) {
    const role = invite?.role ?? 'member';
    await notifyAdmins(change, team.id, {
      kind: 'request-made',
      teamName,
      requestId,
      name: person.name,
      role,
      message,
    });
  } else if (count === MAX_TOLD_SINGLY + 1 || count % SUMMARY_EVERY === 0) {
    await notifyAdmins(change, team.id, { kind: 'requests-waiting', teamName, count });
  }
}

/** Takes a request out of line. Unless it was approved, the use that it held goes back to its invite. */
export async function closeRequest(
  change: Change,
  team: Team,
  { id, personId, inviteId }: JoinRequest,
  status: 'approved' | 'denied' | 'withdrawn',
): Promise<void> {
  const { tx, actor, now } = change;

  await tx.joinRequest.update({
    where: { id },
    data: { status, decidedAt: now, decidedById: actor.personId, joinToken: null },
  });
  if (inviteId && status !== 'approved')
    await tx.invite.update({ where: { id: inviteId }, data: { uses: { decrement: 1 } } });

  await countRequests(change, team, -1);
  await recordAudit(change, team.id, `request.${status}`, { subjectId: personId, inviteId });
}

/** Ends the waiting requests of a locked team that nobody can decide any more, and gives whose they were. */
export async function withdrawRequests(
  change: Change,
  team: Team,
  where: Prisma.JoinRequestWhereInput,
): Promise<string[]> {
  if (team.requestCount === 0) return [];

  const requests = await change.tx.joinRequest.findMany({
    where: { ...where, teamId: team.id, status: 'pending' },
  });
  for (const request of requests) await closeRequest(change, team, request, 'withdrawn');

  return requests.map(({ personId }) => personId);
}

async function countRequests({ tx }: Change, team: Team, step: number): Promise<void> {
  team.requestCount += step;
  await tx.team.update({ where: { id: team.id }, data: { requestCount: team.requestCount } });
}
