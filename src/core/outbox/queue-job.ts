import type { Job, LoadTestKind } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import { jobEvent } from '../live/events.js';
import type { MailedPurpose } from './mail-ticket.js';
import type { Notice } from './notices.js';
import type { QueueName } from './queues.js';

/** Each kind of job, with its payload. Payloads are stored, so a field is only ever added. */
export interface JobPayloads {
  'deliver-invite': { inviteId: string; isReminder?: boolean };
  'send-notice': { identityId: string; notice: Notice };
  'post-notice': { workspaceId: string; channelId: string; notice: Notice; inviterIdentityIds: string[] };
  'mail-invite': { inviteId: string; mayBeInChat: boolean; isReminder?: boolean };
  'mail-domain-proof': object;
  'mail-ticket': { purpose: MailedPurpose };
  'mail-notice': { personId: string; notice: Notice };
  'show-progress': { progressId: string };
  'follow-import': { importId: string; via: Actor['via'] };
  'announce-joins': { teamId: string };
  'bring-in': { identityId: string; teamId: string };
  'spread-grant': { teamId: string; targetId: string; watcherId: string | null };
  'sync-access': { targetId: string };
  'repair-target': { targetId: string };
  'roll-call': { workspaceId: string };
  /** `attempts` is how many the delivery has had, and `failures` how many of them since it was last sent anew. */
  'deliver-webhook': { deliveryId: string; attempts: number; failures: number };
  'index-handbook': { teamId: string };
  'repair-access': object;
  sweep: object;
  prune: object;
  'check-counts': object;
  'load-test-prepare': { testId: string };
  'load-test-task': { testId: string; kind: LoadTestKind; number: number };
  'load-test-finish': { testId: string; lane: number };
}

export type JobKind = keyof JobPayloads;

const QUEUE_OF: Record<JobKind, QueueName> = {
  'deliver-invite': 'chat',
  'send-notice': 'chat',
  'post-notice': 'chat',
  'show-progress': 'chat',
  'mail-invite': 'mail',
  'mail-ticket': 'mail',
  'mail-domain-proof': 'mail',
  'mail-notice': 'mail',
  'announce-joins': 'system',
  'follow-import': 'system',
  'bring-in': 'access',
  'spread-grant': 'access',
  'sync-access': 'access',
  'repair-target': 'repair',
  'roll-call': 'repair',
  'deliver-webhook': 'webhooks',
  'index-handbook': 'handbook',
  'repair-access': 'system',
  sweep: 'system',
  prune: 'system',
  'check-counts': 'system',
  'load-test-prepare': 'load_test',
  'load-test-task': 'load_test',
  'load-test-finish': 'load_test',
};

interface JobOptions {
  /** What the job may be held up by, such as a workspace. Jobs of one queue and lane run in turn. */
  lane: string;
  /** Makes this a no-op while a job of this kind and key is waiting. The caller holds a lock that covers the key. */
  key?: string;
  /** Stored sealed, and wiped when the job ends. */
  secret?: string;
  runAt?: Date;
  /** Puts it on the queue whose lanes rest between bursts. */
  isPaced?: boolean;
}

/** Writes a job in the transaction that causes it, so that it exists exactly if that commits. */
export async function queueJob<Kind extends JobKind>(
  change: Change,
  kind: Kind,
  payload: JobPayloads[Kind],
  options: JobOptions,
): Promise<void> {
  const { core, tx, now } = change;
  const queue = options.isPaced ? 'bulk' : QUEUE_OF[kind];
  const lane = `${queue}:${options.lane}`;
  const key = options.key === undefined ? null : `${kind}:${options.key}`;

  // A write, not a look: it keeps the waiting job from starting before this transaction shows.
  if (key && (await tx.rows.update('Job', { key }, { key })) > 0) return;

  const job = await tx.rows.insert('Job', {
    id: newId(),
    kind,
    queue,
    lane,
    key,
    payload: JSON.stringify(payload),
    sealed: options.secret === undefined ? null : core.sealer.seal(options.secret),
    runAt: options.runAt ?? now,
    createdAt: now,
  });
  announceJob(change, job);
}

export function announceJob({ core, tx }: Change, job: Job): void {
  tx.afterCommit(() => {
    core.events.publish(jobEvent(job));
    core.onJobQueued(job);
  });
}
