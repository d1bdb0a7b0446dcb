import { z } from 'zod';
import { entryJson } from '../../../core/audit/entry-json.js';
import { type AuditFilters, listAudit } from '../../../core/audit/list-audit.js';
import { AUDIT_GROUPS } from '../../../core/audit/match-actions.js';
import { exportList } from '../../../core/exports/export-list.js';
import { anyOf } from '../../../core/wording.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text, UtcTime } from '../shapes/fields.js';

// A query turns the unescaped + of an offset into a space.
const QueryTime = z.preprocess(
  (text) => (typeof text === 'string' ? text.replace(/ (?=\d\d:\d\d$)/, '+') : text),
  UtcTime,
);

const Filters = z.object({
  action: Text.optional().describe(
    `Actions like member.joined, or the groups ${anyOf(AUDIT_GROUPS)}, with commas between.`,
  ),
  person_id: Text.optional().describe('Only what was done to this person.'),
  actor_id: Text.optional().describe('Only what this person did.'),
  invite_id: Text.optional(),
  since: QueryTime.optional(),
  until: QueryTime.optional(),
});

const EntryJson = z.object({
  id: z.string(),
  at: z.date(),
  action: z.string(),
  summary: z.string().describe('A sentence for people. Its wording may change.'),
  via: z.string().describe('slack, discord, playground, web, api, cli or system.'),
  actor_id: z.string().nullable().describe('null for Usher itself, its operator, or a visitor.'),
  actor_name: z.string().nullable(),
  person_id: z.string().nullable().describe('Whom it was done to.'),
  person_name: z.string().nullable(),
  person_email: z.string().nullable(),
  invite_id: z.string().nullable(),
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
});

function filtersIn({ person_id, actor_id, invite_id, ...rest }: z.infer<typeof Filters>): AuditFilters {
  return { ...rest, personId: person_id, actorId: actor_id, inviteId: invite_id };
}

export function auditRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/audit',
    {
      summary: 'List who did what to whom, newest first',
      query: PageQuery.extend(Filters.shape),
      answer: listOf(EntryJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query: { limit, cursor, ...filters } }) =>
      listJson(await listAudit(core, actor, teamId, { ...filtersIn(filters), limit, cursor }), entryJson),
  );

  api.team(
    'GET /teams/:team/audit.csv',
    {
      summary: 'Export the audit trail, oldest first',
      query: Filters,
      givesCsv: true,
      refusals: ['forbidden'],
    },
    ({ actor, teamId, query }) => exportList(core, actor, teamId, 'audit', filtersIn(query)),
  );

  api.team(
    'GET /teams/:team/members.csv',
    { summary: 'Export the roster', givesCsv: true, refusals: ['forbidden'] },
    ({ actor, teamId }) => exportList(core, actor, teamId, 'members'),
  );
}
