import { PlatformError } from '../../chat/platform-error.js';
import { findReachableTarget } from '../../core/grants/access-batch.js';
import { listBelievedHolders, matchRosters, recheckHolders } from '../../core/grants/repair.js';
import type { JobHandler } from '../job-handler.js';

/** Finds where a target's holders differ from the record. It changes no access itself: that is `sync-access`. */
export const repairTarget: JobHandler<'repair-target'> = {
  async run({ core, platform, payload, signal }) {
    const target = await findReachableTarget(core, payload.targetId);
    if (!target) return;

    await matchRosters(core, target);
    const believed = await listBelievedHolders(core, target);
    if (believed.size === 0) return;

    const { workspace } = target;
    const holders = await platform(workspace)
      .access.findHolders(workspace.externalId, target, [...believed.keys()], signal)
      .catch((error: unknown) => {
        if (!(error instanceof PlatformError) || error.reason === 'unavailable') throw error;

        // Nobody holds what is gone. Any other refusal says nothing of who does.
        return new Set(error.reason === 'target_gone' ? [] : believed.keys());
      });

    const lacking = [...believed].filter(([userId]) => !holders.has(userId));
    await recheckHolders(
      core,
      target,
      lacking.map(([, identityId]) => identityId),
    );
  },
};
