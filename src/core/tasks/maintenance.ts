import type { Job } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { type JobKind, queueJob } from '../outbox/queue-job.js';
import { requireInstanceAdmin } from '../people/visible-people.js';
import { invalid } from '../refusal.js';
import { HOUR, MINUTE } from '../time.js';
import { anyOf } from '../wording.js';

interface Maintenance {
  does: string;
  /** How often it runs by itself. */
  period: number | null;
}

/** The jobs that run on a schedule, or when an instance admin asks. */
export const MAINTENANCE = {
  sweep: {
    does: 'Ends overdue memberships, and sends the reminders and warnings that are due.',
    period: MINUTE,
  },
  'repair-access': { does: 'Compares each workspace’s people and access with the rosters.', period: HOUR },
  prune: { does: 'Deletes old jobs, sign-ins, delivery ids and other spent records.', period: 6 * HOUR },
  'check-counts': { does: 'Compares each team’s counters with its rows, and mends them.', period: null },
} as const satisfies Partial<Record<JobKind, Maintenance>>;

export type MaintenanceKind = keyof typeof MAINTENANCE;

export const MAINTENANCE_KINDS = Object.keys(MAINTENANCE) as MaintenanceKind[];

export function isMaintenance(kind: string): kind is MaintenanceKind {
  return Object.hasOwn(MAINTENANCE, kind);
}

/** Asking again while it waits gives the same job. */
export async function enqueueTask(core: Core, actor: Actor, name: string): Promise<Job> {
  requireInstanceAdmin(actor, 'run tasks');

  const kind = name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  if (!isMaintenance(kind)) throw invalid('name', `There is no such task. Name ${anyOf(MAINTENANCE_KINDS)}.`);

  return makeChange(core, actor, async (change) => {
    await queueJob(change, kind, {}, { lane: kind, key: 'asked' });
    return change.tx.rows.get('Job', { key: `${kind}:asked` });
  });
}
