import type { Identity, Reader } from '../../store/store.js';
import type { Change } from '../core.js';
import { MAILED_NOTICES, type Notice } from './notices.js';
import { queueJob } from './queue-job.js';

/** Where each of these people hears about a team: one identity apiece, in one of the team's workspaces. */
export async function findContacts(
  db: Reader,
  teamId: string,
  personIds: (string | null)[],
): Promise<Identity[]> {
  const personId = { in: personIds.filter((id) => id !== null) };
  const identities = await db.rows.list('Identity', { personId, presence: 'present' }, { orderBy: ['id'] });
  if (identities.length === 0) return [];

  const places = await db.rows.list('TeamWorkspace', { teamId });
  const id = { in: places.map(({ workspaceId }) => workspaceId) };
  const installed = new Set(
    (await db.rows.list('Workspace', { id, uninstalledAt: null })).map((each) => each.id),
  );

  const reachable = identities.filter(({ workspaceId }) => installed.has(workspaceId));
  return reachable.filter(
    (identity) => identity === reachable.find((first) => first.personId === identity.personId),
  );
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
  const contacts = await findContacts(change.tx, teamId, personIds);
  for (const identity of contacts) await notifyIdentity(change, identity, notice);
  if (!MAILED_NOTICES.includes(notice.kind) || !change.core.canMail()) return;

  for (const personId of personIds) {
    if (!personId || contacts.some((contact) => contact.personId === personId)) continue;
    if (await findMailbox(change.tx, personId))
      await queueJob(change, 'mail-notice', { personId, notice }, { lane: personId });
  }
}

export async function findMailbox(db: Reader, personId: string): Promise<string | null> {
  return (
    (await db.account.findFirst({ where: { personId, isVerified: true, isActive: true } }))?.email ?? null
  );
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
