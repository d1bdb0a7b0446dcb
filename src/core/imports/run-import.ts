import type { Import } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { MAX_PEOPLE_AT_ONCE } from '../limits.js';
import { findContacts } from '../outbox/notify.js';
import { startProgress } from '../outbox/progress.js';
import { queueJob } from '../outbox/queue-job.js';
import { Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { later, SECOND } from '../time.js';
import { enterAsImporter, findOwnImport, termsOf } from './importer.js';
import { inviteRows } from './invite-rows.js';
import type { ListRow, RowOutcome } from './list-rows.js';
import { draftImport, type ImportReport, keepDraft, type WantedImport } from './preview-import.js';

/** How often a running import renews `startedAt`, to show that its process is alive. */
const HEARTBEAT = 10 * SECOND;
export const FIRST_LOOK = 3 * SECOND;

/** Imports a list with no preview. */
export async function importList(core: Core, actor: Actor, wanted: WantedImport): Promise<ImportReport> {
  return runImport(core, actor, await keepDraft(core, actor, await draftImport(core, actor, wanted)));
}

/**
 * Makes the invites of a previewed list, once. It resolves when they exist; their DMs and mails follow at a pace.
 * With no mail server the rows hold the tokens, and `maxByHand` is how many of those the caller can show.
 */
export async function runImport(
  core: Core,
  actor: Actor,
  id: string,
  maxByHand = Number.POSITIVE_INFINITY,
): Promise<ImportReport> {
  const draft = await findOwnImport(core.store.read, actor, id);

  const team = await makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const { team } = await enterAsImporter(change, draft.teamId, termsOf(draft));

    if ((await tx.rows.update('Import', { id, startedAt: null }, { startedAt: now })) === 0)
      throw new Refusal('already_decided', 'That import has already been started. Nobody is invited twice.');

    const [contact] = await findContacts(tx, team.id, [actor.personId]);
    const identityId = actor.chat?.identityId ?? contact?.id;
    if (identityId)
      await tx.rows.update('Import', { id }, { progressId: await startProgress(change, identityId) });

    await queueFollowUp(change, id, actor.via, FIRST_LOOK);
    return team;
  });

  return { team, rows: await workThrough(core, actor, draft, maxByHand) };
}

/** Also takes up an import whose process died: the invites that it had made are counted, and not made again. */
export async function workThrough(
  core: Core,
  actor: Actor,
  draft: Import,
  maxByHand: number,
): Promise<RowOutcome[]> {
  const { id, teamId } = draft;
  const rows: ListRow[] = JSON.parse(draft.rows);
  let beatAt = core.clock.now();

  const made = await core.store.read.rows.list('Invite', { importId: id });
  const madeBefore = new Map(
    made
      .filter(({ delivery }) => delivery !== 'manual')
      .flatMap((invite) =>
        [invite.identityId, invite.email].flatMap((key) => (key ? [[key, invite.id] as const] : [])),
      ),
  );

  async function afterBatch(): Promise<void> {
    if (later(beatAt, HEARTBEAT) > core.clock.now()) return;

    beatAt = core.clock.now();
    await core.store.write((tx) => tx.rows.update('Import', { id }, { startedAt: beatAt }));
  }

  // With no mail there is no later job to ask whether an address is a chat user's.
  const addressLookUps = rows.length <= MAX_PEOPLE_AT_ONCE || !core.canMail() ? rows.length : 0;
  const run = { importId: id, maxByHand, madeBefore, afterBatch };
  const outcomes = await inviteRows(
    core,
    actor,
    { teamId, terms: termsOf(draft), addressLookUps, run },
    rows,
  );

  const kept = JSON.stringify(outcomes.map(({ token: _secret, ...outcome }) => outcome));
  await core.store.write((tx) => tx.rows.update('Import', { id }, { outcomes: kept }));
  return outcomes;
}

export function queueFollowUp(
  change: Change,
  importId: string,
  via: Actor['via'],
  delay: number,
): Promise<void> {
  const options = { lane: importId, key: importId, runAt: later(change.now, delay) };
  return queueJob(change, 'follow-import', { importId, via }, options);
}

/** The outcomes of the actor's own import, without its links. */
export async function viewImport(core: Core, actor: Actor, id: string): Promise<ImportReport> {
  const { teamId, outcomes } = await findOwnImport(core.store.read, actor, id);
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, 'admin', 'see an import');
  if (!outcomes) throw new Refusal('not_found', 'That import has not finished. Look again in a minute.');

  return { team: authority.team, rows: JSON.parse(outcomes) };
}
