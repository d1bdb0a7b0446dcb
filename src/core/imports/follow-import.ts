import type { Import, Reader } from '../../store/store.js';
import { type Actor, OPERATOR, USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { live } from '../invites/invite-status.js';
import { markRevoked } from '../invites/revoke-invite.js';
import { showProgress } from '../outbox/progress.js';
import type { JobPayloads } from '../outbox/queue-job.js';
import { lockTeam } from '../teams/open-team.js';
import { later, MINUTE } from '../time.js';
import { tallyOf } from './list-rows.js';
import { FIRST_LOOK, queueFollowUp, workThrough } from './run-import.js';

const ABANDONED_AFTER = MINUTE;
/** Each look comes after this share of the time so far, so that a long import costs few edits. */
const SLOWING = 0.05;
const REVOKED_AT_ONCE = 25;

/** Watches an import to its end: finishes it if its process died, and keeps its DM current until all is sent. */
export async function followImport(
  core: Core,
  { importId: id, via }: JobPayloads['follow-import'],
): Promise<void> {
  const found = await core.store.read.rows.find('Import', { id });
  if (!found?.startedAt) return;

  const age = core.clock.now().getTime() - found.startedAt.getTime();
  if (!found.outcomes && later(found.startedAt, ABANDONED_AFTER) <= core.clock.now())
    await takeOver(core, found, found.personId ? { personId: found.personId, via } : OPERATOR);

  await makeChange(core, USHER, async (change) => {
    const current = await change.tx.rows.find('Import', { id });
    if (current && !(await report(change, current)))
      await queueFollowUp(change, id, via, Math.max(FIRST_LOOK, age * SLOWING));
  });
}

/** Whether a DM is summing up the deliveries of that import, so that a failed one needs no notice of its own. */
export async function isFollowed(db: Reader, id: string | null): Promise<boolean> {
  return id !== null && (await db.import.count({ where: { id, progressId: { not: null } } })) > 0;
}

/** Links to pass on died with the process, unseen. Revoking them lets a second import make new ones. */
async function takeOver(core: Core, abandoned: Import, actor: Actor): Promise<void> {
  const unseen = { importId: abandoned.id, delivery: 'manual', revokedAt: null, resentAt: null } as const;

  for (let count = REVOKED_AT_ONCE; count === REVOKED_AT_ONCE; ) {
    count = await makeChange(core, USHER, async (change) => {
      await lockTeam(change, abandoned.teamId);

      const invites = await change.tx.rows.list('Invite', unseen, { take: REVOKED_AT_ONCE });
      for (const invite of invites) await markRevoked(change, invite, 'import_interrupted');
      return invites.length;
    });
  }

  await workThrough(core, actor, abandoned, 0);
}

/** Gives whether there is nothing more to watch. */
async function report(change: Change, { id, teamId, outcomes, progressId }: Import): Promise<boolean> {
  const { tx, now } = change;
  if (!progressId) return outcomes !== null;

  const count = (delivery: 'pending' | 'failed'): Promise<number> =>
    tx.invite.count({ where: { importId: id, delivery, ...live(tx, now) } });
  const counts = outcomes
    ? { ...tallyOf(JSON.parse(outcomes)), waiting: await count('pending'), failed: await count('failed') }
    : undefined;

  const { name: teamName } = await tx.rows.get('Team', { id: teamId });
  await showProgress(change, progressId, { kind: 'import-progress', teamName, importId: id, counts });
  if (counts?.waiting !== 0) return false;

  await tx.rows.update('Import', { id }, { progressId: null });
  return true;
}
