import { z } from 'zod';
import { findTask, listQueues, listTasks, type Task } from '../../../core/tasks/list-tasks.js';
import { enqueueTask, MAINTENANCE, MAINTENANCE_KINDS } from '../../../core/tasks/maintenance.js';
import { retryTask } from '../../../core/tasks/retry-task.js';
import { SECOND } from '../../../core/time.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';

const Status = z.enum(['pending', 'running', 'done', 'failed']);

const TaskJson = z.object({
  id: z.string(),
  name: z.string().describe('Its kind, like deliver-invite or prune.'),
  queue: z.string(),
  status: Status,
  attempts: z.int(),
  progress: z.object({ done: z.int(), total: z.int() }).nullable(),
  error: z.string().nullable().describe('Why the last attempt failed.'),
  created_at: z.date(),
  run_at: z.date().nullable().describe('When a pending task is due.'),
  started_at: z.date().nullable(),
  finished_at: z.date().nullable(),
});

const QueueJson = z.object({
  name: z.string(),
  concurrency: z.int(),
  pending: z.int(),
  running: z.int(),
  done: z.int(),
  failed: z.int(),
});

function taskJson(task: Task): z.infer<typeof TaskJson> {
  const { id, kind, queue, status, attempts, stepsDone, stepsTotal } = task;

  return {
    id,
    name: kind,
    queue,
    status,
    attempts,
    progress: stepsTotal === null ? null : { done: stepsDone ?? 0, total: stepsTotal },
    error: task.lastError,
    created_at: task.createdAt,
    run_at: status === 'pending' ? task.runAt : null,
    started_at: task.startedAt,
    finished_at: task.finishedAt,
  };
}

export function taskRoutes(api: Api, { core }: ServerParts): void {
  api.instanceAdmin(
    'GET /tasks',
    {
      summary: 'List tasks',
      description: 'Every job, newest first: deliveries as well as maintenance.',
      query: PageQuery.extend({ status: Status.optional(), queue: Text.optional(), name: Text.optional() }),
      answer: listOf(TaskJson),
    },
    async ({ actor, query }) =>
      listJson(await listTasks(core, actor, { ...query, kind: query.name }), taskJson),
  );

  api.instanceAdmin(
    'GET /tasks/queues',
    { summary: 'List the queues, with their concurrency and load', answer: listOf(QueueJson) },
    async ({ actor }) => ({ items: await listQueues(core, actor), next_cursor: null }),
  );

  api.instanceAdmin(
    'GET /tasks/maintenance',
    {
      summary: 'List the tasks that can be enqueued, with their schedule',
      answer: listOf(
        z.object({ name: z.string(), description: z.string(), every_seconds: z.int().nullable() }),
      ),
    },
    async () => ({
      items: Object.entries(MAINTENANCE).map(([name, { does, period }]) => ({
        name,
        description: does,
        every_seconds: period && period / SECOND,
      })),
      next_cursor: null,
    }),
  );

  api.instanceAdmin(
    'POST /tasks/enqueue',
    {
      summary: 'Run a maintenance task now',
      body: z.strictObject({ name: Text.describe(MAINTENANCE_KINDS.join(', ')) }),
      answer: TaskJson,
      status: 201,
    },
    async ({ actor, body }) => taskJson(await enqueueTask(core, actor, body.name)),
  );

  api.instanceAdmin(
    'GET /tasks/status/:id',
    { summary: 'See a task’s status and progress', answer: TaskJson, refusals: ['not_found'] },
    async ({ actor, params }) => taskJson(await findTask(core, actor, params.id)),
  );

  api.instanceAdmin(
    'GET /tasks/result/:id',
    {
      summary: 'See a task’s result',
      answer: TaskJson.extend({
        result: z
          .record(z.string(), z.unknown())
          .nullable()
          .describe('null until it is done, and for deliveries.'),
      }),
      refusals: ['not_found'],
    },
    async ({ actor, params }) => {
      const task = await findTask(core, actor, params.id);
      return { ...taskJson(task), result: JSON.parse(task.result ?? 'null') };
    },
  );

  api.instanceAdmin(
    'POST /tasks/:id/retry',
    { summary: 'Retry a failed task', answer: TaskJson, refusals: ['not_found'] },
    async ({ actor, params }) => taskJson(await retryTask(core, actor, params.id)),
  );
}
