import type { Change } from '../core.js';
import { showProgress } from '../outbox/progress.js';
import type { PlacedTarget } from './access-batch.js';
import { describeTarget } from './report-refusals.js';

/** Updates the DM of each new grant that is still reaching a large team. */
export async function reportGrantProgress(change: Change, target: PlacedTarget): Promise<void> {
  const { tx } = change;
  const grants = await tx.grant.findMany({
    where: { targetId: target.id, progressId: { not: null } },
    include: { team: true },
  });

  for (const { id, team, progressId } of grants) {
    const theirs = { targetId: target.id, teamId: team.id };
    const waiting = await tx.access.count({ where: { ...theirs, isStale: true } });
    const failed = await tx.access.count({ where: { ...theirs, isStale: false, refused: 'give' } });

    await showProgress(change, progressId ?? '', {
      kind: 'grant-progress',
      teamName: team.name,
      target: describeTarget(target),
      total: team.memberCount,
      waiting,
      failed,
    });
    if (waiting === 0) await tx.grant.update({ where: { id }, data: { progressId: null } });
  }
}
