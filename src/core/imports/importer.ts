import type { Import, Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Change } from '../core.js';
import { enterAsInviter } from '../invites/create-invite.js';
import { settleTerms, type WantedTerms } from '../invites/invite-terms.js';
import { Refusal } from '../refusal.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { enterTeam, type TeamId } from '../teams/open-team.js';

/** For every invite of an import. `role` is for the rows that give none. */
export type ImportTerms = Pick<WantedTerms, 'role' | 'expiresAt' | 'note' | 'membershipSeconds'>;

/** Importing takes an admin who may invite on these terms. */
export async function enterAsImporter(
  change: Change,
  teamId: TeamId,
  terms: ImportTerms,
): Promise<Authority> {
  const authority = await enterTeam(change, teamId);
  await requireRole(change.tx, authority, 'admin', 'import a list');

  return enterAsInviter(change, authority.team.id, settleTerms('personal', terms, change.now));
}

/** An import belongs to whoever previewed it. */
export async function findOwnImport(db: Reader, actor: Actor, id: string): Promise<Import> {
  const found = await db.rows.find('Import', { id });
  if (found && found.personId === actor.personId) return found;

  throw new Refusal('not_found', 'That import is not yours, or is too old. Import the list again.');
}

export function termsOf({ terms }: Import): ImportTerms {
  return JSON.parse(terms, (key, value) => (key === 'expiresAt' && value ? new Date(value) : value));
}
