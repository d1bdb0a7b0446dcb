import { z } from 'zod';
import { tallyOf } from '../../../core/imports/list-rows.js';
import type { ImportReport } from '../../../core/imports/preview-import.js';
import { inviteUrl, type Site } from '../../../core/site.js';
import { Role } from './fields.js';

const RowJson = z.object({
  line: z.int().describe('Its line in the file, from 1.'),
  name: z.string().nullable(),
  email: z.string().nullable(),
  role: Role.nullable(),
  outcome: z.enum(['invited', 'skipped', 'invalid']).describe('In a dry run, what it would be.'),
  detail: z.string().describe('How the invite goes, or why there is none.'),
  invite_id: z.string().optional(),
  token: z.string().optional().describe('Shown this once. Absent when Usher delivers the invite itself.'),
  url: z.string().optional().describe('The link that holds the token.'),
});

export const ImportJson = z.object({
  dry_run: z.boolean(),
  invited: z.int(),
  skipped: z.int(),
  invalid: z.int(),
  rows: z.array(RowJson),
});

export function importJson(
  { rows }: ImportReport,
  isDryRun: boolean,
  site: Site,
): z.infer<typeof ImportJson> {
  return {
    dry_run: isDryRun,
    ...tallyOf(rows),
    rows: rows.map(({ inviteId, token, ...row }) => ({
      ...row,
      invite_id: inviteId,
      ...(token && { token, url: inviteUrl(site, token) }),
    })),
  };
}
