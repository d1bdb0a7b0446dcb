import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { MAX_PEOPLE_AT_ONCE } from '../limits.js';
import { spend } from '../rate-limits.js';
import { lockTeam, type TeamId } from '../teams/open-team.js';
import { enterAsImporter, type ImportTerms } from './importer.js';
import { inviteRows } from './invite-rows.js';
import { type ListRow, type RowOutcome, requireFewEnoughRows, tidyRow } from './list-rows.js';

/** What to import. `read` is called only for someone who may, so nobody else has a file fetched or unpacked. */
export interface WantedImport {
  teamId: TeamId;
  terms?: ImportTerms;
  read(): Promise<ListRow[]>;
}

export interface ImportReport {
  team: Team;
  rows: RowOutcome[];
}

interface Draft {
  team: Team;
  terms: ImportTerms;
  rows: ListRow[];
}

/** What importing a list would do. Nothing is kept. */
export async function tryImport(core: Core, actor: Actor, wanted: WantedImport): Promise<ImportReport> {
  return rehearse(core, actor, await draftImport(core, actor, wanted));
}

/** The same, but the list is kept, for `runImport` to take by its id. */
export async function previewImport(
  core: Core,
  actor: Actor,
  wanted: WantedImport,
): Promise<ImportReport & { id: string }> {
  const draft = await draftImport(core, actor, wanted);
  return { ...(await rehearse(core, actor, draft)), id: await keepDraft(core, actor, draft) };
}

export async function draftImport(core: Core, actor: Actor, wanted: WantedImport): Promise<Draft> {
  const { teamId, terms = {} } = wanted;
  const { team } = await makeChange(core, actor, (change) => enterAsImporter(change, teamId, terms));
  if (actor.personId) await spend(core.limits, 'IMPORT', actor.personId);

  const rows = await wanted.read();
  requireFewEnoughRows(rows.length);
  return { team, terms, rows: rows.map(tidyRow) };
}

export function keepDraft(core: Core, actor: Actor, { team, terms, rows }: Draft): Promise<string> {
  const columns = { teamId: team.id, terms: JSON.stringify(terms), rows: JSON.stringify(rows) };

  return makeChange(core, actor, async (change) => {
    await lockTeam(change, team.id);

    const draft = { id: newId(), personId: actor.personId, createdAt: change.now, ...columns };
    return (await change.tx.rows.insert('Import', draft)).id;
  });
}

async function rehearse(core: Core, actor: Actor, { team, terms, rows }: Draft): Promise<ImportReport> {
  // A long list leaves the platform's allowance to the run.
  const addressLookUps = rows.length <= MAX_PEOPLE_AT_ONCE ? rows.length : 0;
  return { team, rows: await inviteRows(core, actor, { teamId: team.id, terms, addressLookUps }, rows) };
}
