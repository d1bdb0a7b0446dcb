import type { Identity, Reader } from '../../store/store.js';
import type { Change } from '../core.js';
import type { Notice } from './notices.js';
import { queueJob } from './queue-job.js';

/** Where each of these people hears about a team: one identity apiece, in one of the team's workspaces. */
export function findContacts(db: Reader, teamId: string, personIds: (string | null)[]): Promise<Identity[]> {
  return db.identity.findMany({
    where: {
      personId: { in: personIds.filter((id) => id !== null) },
      presence: 'present',
      workspace: { uninstalledAt: null, teams: { some: { teamId } } },
    },
    orderBy: { id: 'asc' },
    distinct: ['personId'],
  });
}

export function notifyIdentity(change: Change, identity: Identity, notice: Notice): Promise<void> {
  return queueJob(change, 'send-notice', { identityId: identity.id, notice }, { lane: identity.workspaceId });
}

export async function notifyPeople(
  change: Change,
  teamId: string,
  personIds: (string | null)[],
  notice: Notice,
): Promise<void> {
  for (const identity of await findContacts(change.tx, teamId, personIds)) {
    await notifyIdentity(change, identity, notice);
  }
}

export async function notifyAdmins(
  change: Change,
  teamId: string,
  notice: Notice,
  exceptId?: string | null,
): Promise<void> {
  const admins = await change.tx.member.findMany({ where: { teamId, role: { in: ['admin', 'owner'] } } });
  await notifyPeople(
    change,
    teamId,
    admins.map(({ personId }) => personId).filter((personId) => personId !== exceptId),
    notice,
  );
}

/** Tells those owners and admins of a workspace whom Usher has met. */
export async function notifyOverseers(
  change: Change,
  workspaceId: string | null,
  notice: Notice,
): Promise<void> {
  if (!workspaceId) return;

  const overseers = await change.tx.identity.findMany({
    where: { workspaceId, presence: 'present', rank: { in: ['admin', 'owner'] } },
  });
  for (const identity of overseers) await notifyIdentity(change, identity, notice);
}
