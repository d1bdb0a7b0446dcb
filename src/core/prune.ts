import type { Core } from './core.js';
import { CALL_LOST_AFTER } from './questions/model-calls.js';
import { DAY, later } from './time.js';

/** Longer than any platform repeats a delivery for. */
const KEEP_DELIVERIES = 2 * DAY;
const KEEP_FINISHED_JOBS = 7 * DAY;
const KEEP_FAILED_JOBS = 30 * DAY;
const KEEP_BUTTONS = 30 * DAY;
const KEEP_PREVIEWS = DAY;
const KEEP_IMPORTS = 30 * DAY;
const KEEP_WEBHOOK_LOG = 30 * DAY;
const KEEP_CONVERSATIONS = 30 * DAY;
const KEEP_USAGE = 400 * DAY;

/** Deletes the records that have served their purpose, and gives how many of each. */
export function prune({ store, clock }: Core): Promise<Record<string, number>> {
  const now = clock.now();
  const olderThan = (age: number): { lt: Date } => ({ lt: later(now, -age) });

  return store.write(async (tx) => {
    const oldJobs = [
      { status: 'done', finishedAt: olderThan(KEEP_FINISHED_JOBS) } as const,
      { status: 'failed', finishedAt: olderThan(KEEP_FAILED_JOBS) } as const,
    ];
    const oldImports = [
      { startedAt: null, createdAt: olderThan(KEEP_PREVIEWS) },
      { createdAt: olderThan(KEEP_IMPORTS) },
    ];
    await tx.modelCall.updateMany({
      where: { outcome: 'running', createdAt: olderThan(CALL_LOST_AFTER) },
      data: { outcome: 'abandoned', heldTokens: 0 },
    });

    const deleted = {
      jobs: await tx.job.deleteMany({ where: { OR: oldJobs } }),
      deliveries: await tx.delivery.deleteMany({ where: { receivedAt: olderThan(KEEP_DELIVERIES) } }),
      buttons: await tx.savedAction.deleteMany({ where: { createdAt: olderThan(KEEP_BUTTONS) } }),
      progress: await tx.progress.deleteMany({ where: { updatedAt: olderThan(KEEP_BUTTONS) } }),
      webhook_deliveries: await tx.webhookDelivery.deleteMany({
        where: { createdAt: olderThan(KEEP_WEBHOOK_LOG), status: { not: 'pending' } },
      }),
      imports: await tx.import.deleteMany({ where: { OR: oldImports } }),
      conversations: await tx.conversation.deleteMany({
        where: { updatedAt: olderThan(KEEP_CONVERSATIONS) },
      }),
      model_calls: await tx.modelCall.deleteMany({ where: { createdAt: olderThan(KEEP_USAGE) } }),
      sign_ins: await tx.signIn.deleteMany({ where: { expiresAt: olderThan(0) } }),
      tickets: await tx.ticket.deleteMany({ where: { expiresAt: olderThan(0) } }),
    };
    return Object.fromEntries(Object.entries(deleted).map(([name, { count }]) => [name, count]));
  });
}
