import { readPeriod } from '../../chat/parsing/read-period.js';
import { OPERATOR } from '../../core/actor.js';
import { type DescribedEntry, placeOf } from '../../core/audit/describe-entries.js';
import { entryJson } from '../../core/audit/entry-json.js';
import { listAudit } from '../../core/audit/list-audit.js';
import { exportList } from '../../core/exports/export-list.js';
import { namedPerson, namedTeam } from './find-named.js';
import type { Context, FileReport, Report } from './operate.js';
import type { Columns } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<DescribedEntry> = {
  When: (entry) => entry.at,
  From: placeOf,
  Action: (entry) => entry.action,
  What: (entry) => entry.sentence,
};

type Options = Partial<Record<'action' | 'person' | 'actor' | 'invite' | 'since' | 'until', string>> & {
  csv?: boolean;
};

export async function audit(
  { core }: Context,
  named: string,
  options: Options,
): Promise<Report | FileReport> {
  const team = await namedTeam(core, named);
  const filters = {
    ...readPeriod(options, core.clock.now()),
    action: options.action,
    personId: options.person && (await namedPerson(core, options.person)),
    actorId: options.actor && (await namedPerson(core, options.actor)),
    inviteId: options.invite,
  };
  if (options.csv) return exportList(core, OPERATOR, team.id, 'audit', filters);

  const entries = await readAllPages((page) => listAudit(core, OPERATOR, team.id, { ...filters, ...page }));
  return listReport(entries, entryJson, COLUMNS, `Nothing on the audit trail of ${team.name} matches that.`);
}
