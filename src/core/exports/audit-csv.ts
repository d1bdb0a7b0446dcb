import type { Prisma, Reader } from '../../store/store.js';
import { describeEntries } from '../audit/describe-entries.js';
import { type EntryJson, entryJson } from '../audit/entry-json.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import { type CsvColumns, csvChunks } from './csv.js';

const COLUMNS: CsvColumns<EntryJson> = {
  at: (entry) => entry.at,
  action: (entry) => entry.action,
  summary: (entry) => entry.summary,
  via: (entry) => entry.via,
  actor_name: (entry) => entry.actor_name,
  person_name: (entry) => entry.person_name,
  person_email: (entry) => entry.person_email,
  invite_id: (entry) => entry.invite_id,
  actor_id: (entry) => entry.actor_id,
  person_id: (entry) => entry.person_id,
  id: (entry) => entry.id,
  details: (entry) => JSON.stringify(entry.details),
};

/** Oldest first. */
export function auditCsv(db: Reader, where: Prisma.AuditEntryWhereInput): AsyncGenerator<string> {
  return csvChunks(COLUMNS, auditPages(db, where));
}

async function* auditPages(db: Reader, where: Prisma.AuditEntryWhereInput): AsyncGenerator<EntryJson[]> {
  for (let after = ''; ; ) {
    const entries = await db.auditEntry.findMany({
      where: { ...where, id: { gt: after } },
      orderBy: { id: 'asc' },
      take: MAX_PAGE_SIZE,
    });
    const last = entries.at(-1);
    if (!last) return;

    yield (await describeEntries(db, entries)).map(entryJson);
    after = last.id;
  }
}
