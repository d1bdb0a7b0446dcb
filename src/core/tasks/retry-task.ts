import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { announceJob, type JobKind } from '../outbox/queue-job.js';
import { requireInstanceAdmin } from '../people/visible-people.js';
import { invalid } from '../refusal.js';
import { type Task, taskNotFound } from './list-tasks.js';

/** The kinds whose token is wiped when they fail, and what to do in place of a retry. */
const IN_PLACE_OF_RETRY: Partial<Record<JobKind, string>> = {
  'deliver-invite': 'Have the team resend the invite.',
  'mail-invite': 'Have the team resend the invite.',
  'mail-ticket': 'Have its owner ask for the mail again.',
  'mail-domain-proof': 'Have its owner ask for the mail again.',
  'bring-in': 'Have the person open their invite again.',
};

/** `null` for a task that may be retried. */
export function whyNoRetry({ status, kind }: Task): string | null {
  if (status !== 'failed') return `Only a failed task can be retried, and this one is ${status}.`;

  const cure = IN_PLACE_OF_RETRY[kind as JobKind];
  return cure ? `That task carried a token, which was wiped when it failed. ${cure}` : null;
}

export async function retryTask(core: Core, actor: Actor, id: string): Promise<Task> {
  requireInstanceAdmin(actor, 'retry jobs');

  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    await tx.lockName(`job ${id}`);

    const job = await tx.rows.find('Job', { id });
    if (!job) throw taskNotFound();

    const obstacle = whyNoRetry(job);
    if (obstacle) throw invalid('id', obstacle);

    const again = { status: 'pending', runAt: now, finishedAt: null } as const;
    await tx.rows.update('Job', { id }, again);
    announceJob(change, { ...job, ...again });
    return { ...job, ...again };
  });
}
