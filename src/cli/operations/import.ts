import { createReadStream } from 'node:fs';
import { OPERATOR } from '../../core/actor.js';
import { type RowOutcome, readLimited } from '../../core/imports/list-rows.js';
import { tryImport } from '../../core/imports/preview-import.js';
import { importList } from '../../core/imports/run-import.js';
import type { Role } from '../../core/members/roles.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { inviteUrl } from '../../core/site.js';
import { anyOf, quoted } from '../../core/wording.js';
import { importJson } from '../../http/api/shapes/import.js';
import { readList } from '../../lists/read-list.js';
import { namedTeam } from './find-named.js';
import type { Context, Report } from './operate.js';
import { readExpiresOption, readForOption } from './read-times.js';
import { siteOf } from './site-of.js';
import { type Columns, table } from './tables.js';

const MAX_TEAMS_NAMED = 10;

interface ImportOptions {
  team?: string;
  dryRun?: boolean;
  column?: string;
  role?: Role;
  expires?: string;
  for?: string;
  note?: string;
}

export async function importFile(context: Context, path: string, options: ImportOptions): Promise<Report> {
  const { core, config } = context;
  const { dryRun = false, column, role, expires, note } = options;
  const expiresAt = readExpiresOption(expires, core.clock.now());

  const report = await (dryRun ? tryImport : importList)(core, OPERATOR, {
    teamId: await chooseTeam(context, options.team),
    terms: { role, expiresAt, note, membershipSeconds: readForOption(options.for) },
    read: async () => readList(await readFile(context, path), column),
  });

  const site = siteOf(config);
  const json = importJson(report, dryRun, site);
  const columns: Columns<RowOutcome> = {
    Line: (row) => row.line,
    Name: (row) => row.name,
    Email: (row) => row.email,
    Role: (row) => row.role,
    Outcome: (row) => row.outcome,
    Detail: (row) => (row.token ? inviteUrl(site, row.token) : row.detail),
  };

  const tally = `${report.team.name}: ${json.invited} invited, ${json.skipped} skipped, ${json.invalid} invalid.`;
  return {
    json,
    text: [table(report.rows, columns), '', tally, ...nextSteps(report.rows, dryRun)].join('\n'),
  };
}

function nextSteps(rows: RowOutcome[], isDryRun: boolean): string[] {
  if (isDryRun) return ['That was a dry run: nobody was invited.'];

  return [
    rows.some(({ token }) => token) && 'Pass the links on. They cannot be shown again.',
    rows.some(({ inviteId, token }) => inviteId && !token) &&
      'Usher’s server sends the DMs and mails: at once if it is running, or else when it starts.',
  ].filter((step) => step !== false);
}

async function chooseTeam({ core }: Context, named?: string): Promise<string> {
  if (named !== undefined) return (await namedTeam(core, named)).id;

  const teams = await core.store.read.team.findMany({ orderBy: { id: 'asc' }, take: MAX_TEAMS_NAMED });
  const [only] = teams;
  if (!only) throw invalid('team', 'There is no team yet: make one with “usher team create”.');
  if (teams.length === 1) return only.id;

  throw invalid(
    'team',
    `There are several teams: name one with --team, like ${anyOf(teams.map(({ slug }) => slug))}.`,
  );
}

async function readFile({ shell }: Context, path: string): Promise<Buffer> {
  try {
    return await readLimited(path === '-' ? shell.stdin : createReadStream(path));
  } catch (error) {
    if (error instanceof Refusal) throw error;

    const { code } = error as NodeJS.ErrnoException;
    throw invalid(
      'file',
      `Cannot read ${quoted(path)} (${code}): give a file’s path, or - for standard input.`,
    );
  }
}
