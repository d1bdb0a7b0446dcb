import { z } from 'zod';
import { tryImport } from '../../../core/imports/preview-import.js';
import { importList } from '../../../core/imports/run-import.js';
import { readList } from '../../../lists/read-list.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { readUpload } from '../frame/read-upload.js';
import { Flag, Role, Text, UtcTime } from '../shapes/fields.js';
import { ImportJson, importJson } from '../shapes/import.js';

// Strict, since a misspelt `dry_run` would invite everyone.
const ImportQuery = z.strictObject({
  dry_run: Flag.optional().describe('true says what would happen, and invites nobody.'),
  column: Text.optional().describe(
    'The heading or number of the addresses, where several columns hold some.',
  ),
  role: Role.optional().describe('For the rows that give none. member by default.'),
  expires_at: UtcTime.optional().describe('In 7 days by default.'),
  note: Text.optional().describe('Shown to each invitee.'),
  membership_seconds: Text.regex(/^\d{1,12}$/, 'must be a whole number')
    .optional()
    .describe('How long each membership lasts.'),
});

export function importRoutes(api: Api, { core, site }: ServerParts): void {
  api.team(
    'POST /teams/:team/invites/import',
    {
      summary: 'Invite everyone on a list',
      description:
        'Send a CSV, TSV, xlsx or text file of up to 5 MB and 10,000 rows, as the body or as multipart. A bad row stops no other, and a second import invites nobody twice.',
      query: ImportQuery,
      takesFile: true,
      answer: ImportJson,
      refusals: ['forbidden', 'rate_limited'],
    },
    async ({ actor, teamId, query, request }) => {
      const { dry_run: isDryRun = false, column, role, note, membership_seconds: seconds } = query;
      const membershipSeconds = seconds === undefined ? undefined : Number(seconds);

      const report = await (isDryRun ? tryImport : importList)(core, actor, {
        teamId,
        terms: { role, note, expiresAt: query.expires_at, membershipSeconds },
        read: async () => readList((await readUpload(request)).content, column),
      });
      return importJson(report, isDryRun, site);
    },
  );
}
