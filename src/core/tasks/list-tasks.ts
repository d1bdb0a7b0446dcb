import type { Job, JobStatus } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { QUEUES, type QueueName } from '../outbox/queues.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { requireInstanceAdmin } from '../people/visible-people.js';
import { Refusal } from '../refusal.js';

/** A job without its payload, which is a team's business: instance admins have no role in teams. */
export type Task = Omit<Job, 'payload' | 'sealed'>;

export interface TaskQuery extends PageRequest {
  status?: JobStatus;
  queue?: string;
  kind?: string;
  /** Part of its kind. */
  search?: string;
}

export interface QueueLoad extends Record<JobStatus, number> {
  name: QueueName;
  concurrency: number;
}

const WITHOUT_PAYLOAD = { payload: true, sealed: true } as const;

export const taskNotFound = (): Refusal =>
  new Refusal(
    'not_found',
    'There is no such task, or it is so old that it was pruned. List the tasks to see their ids.',
  );

export async function listTasks(core: Core, actor: Actor, query: TaskQuery = {}): Promise<Page<Task>> {
  requireInstanceAdmin(actor, 'see jobs');
  const { status, queue, search } = query;
  const kind = { equals: query.kind, contains: search?.toLowerCase().replace(/[\s_]+/g, '-') };

  return fetchPage<Task>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.job.findMany({
        where: { id: range, status, queue, kind },
        orderBy: { id: order },
        take,
        omit: WITHOUT_PAYLOAD,
      }),
  });
}

export async function findTask(core: Core, actor: Actor, id: string): Promise<Task> {
  requireInstanceAdmin(actor, 'see jobs');

  const task = await core.store.read.job.findUnique({ where: { id }, omit: WITHOUT_PAYLOAD });
  if (!task) throw taskNotFound();

  return task;
}

export async function listQueues(core: Core, actor: Actor): Promise<QueueLoad[]> {
  requireInstanceAdmin(actor, 'see jobs');
  const groups = await core.store.read.job.groupBy({ by: ['queue', 'status'], _count: true });

  return Object.entries(QUEUES).map(([name, concurrency]) => {
    const load = { name: name as QueueName, concurrency, pending: 0, running: 0, done: 0, failed: 0 };
    for (const { queue, status, _count } of groups) if (queue === name) load[status] = _count;
    return load;
  });
}
