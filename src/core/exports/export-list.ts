import type { Actor } from '../actor.js';
import { type AuditFilters, entriesMatching } from '../audit/list-audit.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { requireRole } from '../teams/authority.js';
import { openTeam } from '../teams/open-team.js';
import { auditCsv } from './audit-csv.js';
import { rosterCsv } from './roster-csv.js';

export type ExportedList = 'members' | 'audit';

export const LIST_NAMES: Record<ExportedList, string> = { members: 'roster', audit: 'audit trail' };

export interface CsvFile {
  name: string;
  /** Read from the database as they are asked for. */
  chunks: AsyncIterable<string>;
}

/** A team's roster, or as much of its audit trail as `filters` keep. The export goes on that trail. */
export function exportList(
  core: Core,
  actor: Actor,
  teamId: string,
  list: ExportedList,
  filters: AuditFilters = {},
): Promise<CsvFile> {
  return makeChange(core, actor, (change) => beginExport(change, teamId, list, filters));
}

export async function beginExport(
  change: Change,
  teamId: string,
  list: ExportedList,
  filters: AuditFilters = {},
): Promise<CsvFile> {
  const { core, tx, now } = change;
  const authority = await openTeam(change, teamId);
  const { team } = authority;
  await requireRole(tx, authority, 'admin', `export its ${LIST_NAMES[list]}`);

  const db = core.store.read;
  const chunks =
    list === 'audit' ? auditCsv(db, await entriesMatching(tx, teamId, filters)) : rosterCsv(db, team);
  await recordAudit(change, teamId, 'team.exported', { details: { list } });

  return { name: `${team.slug}-${list}-${now.toISOString().slice(0, 'YYYY-MM-DD'.length)}.csv`, chunks };
}
