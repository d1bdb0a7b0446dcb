import type { RefusedUsers } from '../../chat/access-platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import {
  type AccessOutcome,
  findReachableTarget,
  nextAccessBatch,
  type PlacedTarget,
  recordIntent,
  recordOutcomes,
  type StaleAccess,
} from '../../core/grants/access-batch.js';
import { afterTaking, isPresumedHeld, needsLook, nextStep } from '../../core/grants/access-step.js';
import { whyUngivable } from '../../core/grants/grantable.js';
import type { JobContext, JobHandler } from '../job-handler.js';

type Context = JobContext<'sync-access'>;

/** Makes a batch of people's access to one target match the rosters. Order and repeats do not matter. */
export const syncAccess: JobHandler<'sync-access'> = {
  async run(context) {
    const { core, payload } = context;
    const target = await findReachableTarget(core, payload.targetId);
    if (!target) return;

    const batch = await nextAccessBatch(core, target);
    await recordOutcomes(core, target, await settle(context, target, batch));
  },
};

async function settle(
  context: Context,
  target: PlacedTarget,
  batch: StaleAccess[],
): Promise<AccessOutcome[]> {
  const { workspace, kind } = target;
  const asked = userIdsOf(batch.filter(needsLook));
  const holders =
    asked.length === 0
      ? new Set<string>()
      : await orReason(
          context.platform(workspace).access.findHolders(workspace.externalId, target, asked, context.signal),
        );

  const outcomes: AccessOutcome[] = [];
  const calls = { give: [] as StaleAccess[], take: [] as StaleAccess[] };

  for (const access of batch) {
    if (typeof holders === 'string' && needsLook(access)) {
      const { holding } = access;
      outcomes.push(
        isPresumedHeld(access, holders) ? { access, holding } : refusedWith(holders, access, holding),
      );
      continue;
    }

    const step = nextStep(kind, access, typeof holders !== 'string' && holders.has(access.userId));
    if (step === 'give' || step === 'take') calls[step].push(access);
    else outcomes.push({ access, holding: step });
  }

  return [
    ...outcomes,
    ...(await take(context, target, calls.take)),
    ...(await give(context, target, calls.give)),
  ];
}

async function give(
  { core, platform }: Context,
  target: PlacedTarget,
  batch: StaleAccess[],
): Promise<AccessOutcome[]> {
  if (batch.length === 0) return [];

  const { access: calls } = platform(target.workspace);
  const workspaceId = target.workspace.externalId;

  if (target.kind === 'role') {
    const facts = await orReason(calls.inspect(workspaceId, target));
    const obstacle = typeof facts === 'string' ? facts : (whyUngivable(facts) ?? facts.obstacle);
    if (obstacle) return batch.map((access) => refusedWith(obstacle, access, 'none'));
  }

  await recordIntent(core, target, batch);
  const refused = await orReason(calls.give(workspaceId, target, userIdsOf(batch)));

  return batch.map((access) => {
    const reason = reasonFor(access, refused);
    if (!reason) return { access, holding: 'given' };

    // A refusal for everyone may have come after some had been given it.
    return refusedWith(reason, access, typeof refused === 'string' ? 'changing' : 'none');
  });
}

async function take(
  { core, platform }: Context,
  target: PlacedTarget,
  batch: StaleAccess[],
): Promise<AccessOutcome[]> {
  if (batch.length === 0) return [];

  const { workspace } = target;
  await recordIntent(core, target, batch);
  const refused = await orReason(
    platform(workspace).access.take(workspace.externalId, target, userIdsOf(batch)),
  );

  return batch.map((access) => {
    const reason = reasonFor(access, refused);
    if (!reason) return { access, holding: 'forget' };

    return reason === 'user_gone'
      ? { access, holding: afterTaking(target.kind, { ...access, isGone: true }) }
      : refusedWith(reason, access, 'changing');
  });
}

function refusedWith(reason: string, access: StaleAccess, holding: AccessOutcome['holding']): AccessOutcome {
  if (!access.isEntitled && reason === 'target_gone') return { access, holding: 'forget' };

  return { access, holding, refusal: { refused: access.isEntitled ? 'give' : 'take', reason } };
}

function reasonFor({ userId }: StaleAccess, refused: RefusedUsers | string): string | undefined {
  return typeof refused === 'string' ? refused : refused.get(userId);
}

/** A lasting refusal as its reason. An outage is thrown on, for the job to be tried again. */
async function orReason<Result extends object>(call: Promise<Result>): Promise<Result | string> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof PlatformError && error.reason !== 'unavailable') return error.reason;
    throw error;
  }
}

function userIdsOf(batch: StaleAccess[]): string[] {
  return batch.map(({ userId }) => userId);
}
