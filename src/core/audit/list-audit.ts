import type { AuditEntry, Prisma, Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { invalid } from '../refusal.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { AUDIT_ACTIONS } from './audit-sentences.js';
import { type DescribedEntry, describeEntries } from './describe-entries.js';
import { matchesAction, readActionPatterns } from './match-actions.js';

export interface AuditFilters {
  /** Actions or their groups, as typed: `member.joined, invite`. */
  action?: string;
  /** Done to this person. */
  personId?: string;
  /** Done by this person. */
  actorId?: string;
  inviteId?: string;
  /** Both ends count. */
  since?: Date;
  until?: Date;
}

/** A page of a team's audit trail, newest first. */
export async function listAudit(
  core: Core,
  actor: Actor,
  teamId: string,
  query: AuditFilters & PageRequest = {},
): Promise<Page<DescribedEntry> & { authority: Authority }> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(db, authority, 'admin', 'see its audit trail');

  const where = await entriesMatching(db, teamId, query);
  const page = await fetchPage<AuditEntry>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      db.auditEntry.findMany({ where: { ...where, id: range }, orderBy: { id: order }, take }),
  });
  return { ...page, items: await describeEntries(db, page.items), authority };
}

export async function entriesMatching(
  db: Reader,
  teamId: string,
  { action = '', personId, actorId, inviteId, since, until }: AuditFilters,
): Promise<Prisma.AuditEntryWhereInput> {
  if (since && until && since > until)
    throw invalid('since', 'The time in since is after the one in until. Swap them.');

  const patterns = readActionPatterns('action', [action]);
  const actions = AUDIT_ACTIONS.filter((each) => patterns.some((pattern) => matchesAction(pattern, each)));

  return {
    teamId,
    action: patterns.length > 0 ? { in: actions } : undefined,
    actorId,
    inviteId: inviteId?.trim().toLowerCase(),
    at: { gte: since, lte: until },
    OR: personId === undefined ? undefined : await doneTo(db, teamId, personId),
  };
}

/** Resending or revoking someone's invite is done to them too, though the entry names only the invite. */
async function doneTo(db: Reader, teamId: string, personId: string): Promise<Prisma.AuditEntryWhereInput[]> {
  const invites = await db.invite.findMany({
    where: {
      teamId,
      kind: 'personal',
      OR: [{ identity: { personId } }, { members: { some: { personId } } }],
    },
    select: { id: true },
  });
  return [{ subjectId: personId }, { subjectId: null, inviteId: { in: invites.map(({ id }) => id) } }];
}
