import type { Change } from '../core.js';
import { notifyAdmins, notifyOverseers } from '../outbox/notify.js';
import type { AccessOutcome, PlacedTarget } from './access-batch.js';
import { queueRollCall } from './review-access.js';

/** Tells the admins of each refusal that is not already on record, so that they hear of it once. */
export async function reportRefusals(
  change: Change,
  target: PlacedTarget,
  outcomes: AccessOutcome[],
): Promise<void> {
  const { tx } = change;
  const seen = new Set<string>();

  for (const { access, refusal } of outcomes) {
    const { teamId } = access;
    const cause = `${teamId} ${refusal?.refused} ${refusal?.reason}`;
    if (!refusal || seen.has(cause)) continue;

    seen.add(cause);
    if (await tx.access.findFirst({ where: { teamId, targetId: target.id, ...refusal } })) continue;

    if (refusal.reason === 'user_gone') {
      await queueRollCall(change, target.workspaceId);
      continue;
    }

    const team = await tx.team.findUnique({ where: { id: teamId } });
    const identity = await tx.identity.findUniqueOrThrow({ where: { id: access.identityId } });
    const notice = {
      kind: 'access-refused',
      teamName: team?.name ?? 'a deleted team',
      teamId,
      target: describeTarget(target),
      name: identity.name,
      ...refusal,
    } as const;

    if (team) await notifyAdmins(change, teamId, notice);
    else await notifyOverseers(change, target.workspaceId, notice);
  }
}

/** A target as a notice names it, perhaps on another platform. */
export type DescribedTarget = Pick<PlacedTarget, 'id' | 'kind' | 'name'> &
  Pick<PlacedTarget['workspace'], 'platform'>;

export function describeTarget({ id, kind, name, workspace }: PlacedTarget): DescribedTarget {
  return { id, kind, name, platform: workspace.platform };
}
