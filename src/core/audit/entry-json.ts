import type { AuditDetails } from './audit-sentences.js';
import type { DescribedEntry } from './describe-entries.js';

/** An entry as other programs get it: from the API, in a webhook, and in an export. */
export interface EntryJson {
  id: string;
  at: Date;
  action: string;
  summary: string;
  via: string;
  actor_id: string | null;
  actor_name: string | null;
  person_id: string | null;
  person_name: string | null;
  person_email: string | null;
  invite_id: string | null;
  details: AuditDetails;
}

export function entryJson(entry: DescribedEntry): EntryJson {
  const details = Object.entries(entry.details).map(([key, value]) => [
    key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
    value,
  ]);

  return {
    id: entry.id,
    at: entry.at,
    action: entry.action,
    summary: entry.sentence,
    via: entry.via,
    actor_id: entry.actorId,
    actor_name: entry.actor?.name ?? null,
    person_id: entry.subject?.id ?? null,
    person_name: entry.subject?.name ?? null,
    person_email: entry.subjectEmail,
    invite_id: entry.inviteId,
    details: Object.fromEntries(details),
  };
}
