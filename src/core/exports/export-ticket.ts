import type { Reader, Team } from '../../store/store.js';
import type { Actor, ChatActor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam, viewTeam } from '../teams/open-team.js';
import { findTicket, issueTicket, spendTicket, type Ticket } from '../tickets.js';
import { MINUTE } from '../time.js';
import { beginExport, type CsvFile, type ExportedList, LIST_NAMES } from './export-list.js';

export const EXPORT_MINUTES = 10;

export interface OfferedExport {
  team: Team;
  list: ExportedList;
}

/** The secret of a link that downloads a list once, as the admin who asked for it. */
export function issueExportTicket(
  core: Core,
  actor: ChatActor,
  teamId: string,
  list: ExportedList,
): Promise<string> {
  return makeChange(core, actor, async (change) => {
    await requireRole(change.tx, await enterTeam(change, teamId), 'admin', `export its ${LIST_NAMES[list]}`);

    const terms = { lifetime: EXPORT_MINUTES * MINUTE, facts: { teamId, list } };
    return issueTicket(change, 'export', actor.chat.identityId, terms);
  });
}

/** Changes nothing, since link previews open every link. */
export async function viewExportTicket(core: Core, secret: string): Promise<OfferedExport> {
  const db = core.store.read;
  const { actor, teamId, list } = await readOffer(db, await findTicket(core, 'export', secret));
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(db, authority, 'admin', `export its ${LIST_NAMES[list]}`);

  return { team: authority.team, list };
}

/** The link confers nothing by itself: whoever asked for it must still have the right. */
export function spendExportTicket(core: Core, secret: string): Promise<CsvFile> {
  return makeChange(core, { personId: null, via: 'web' }, async (change) => {
    const { actor, teamId, list } = await readOffer(change.tx, await spendTicket(change, 'export', secret));
    return beginExport({ ...change, actor }, teamId, list);
  });
}

async function readOffer(
  db: Reader,
  ticket: Ticket | null,
): Promise<{ actor: Actor; teamId: string; list: ExportedList }> {
  const identity = ticket && (await db.rows.find('Identity', { id: ticket.subjectId, presence: 'present' }));
  if (!ticket || !identity)
    throw new Refusal('not_found', 'That link no longer works. Ask for the export again.');

  const { teamId = '', list } = ticket.facts;
  return { actor: { personId: identity.personId, via: 'web' }, teamId, list: list as ExportedList };
}
