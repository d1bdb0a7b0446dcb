import { z } from 'zod';
import { LOAD_TEST_KINDS } from '../../../core/load-tests/plan.js';
import type { LoadTestView } from '../../../core/load-tests/view-load-tests.js';

export const LoadTestJson = z.object({
  id: z.string(),
  kind: z.enum(LOAD_TEST_KINDS),
  status: z.enum(['waiting', 'running', 'cleaning', 'done', 'stopped', 'abandoned']),
  progress: z.object({ done: z.int(), total: z.int() }),
  results: z
    .object({
      engine: z.string(),
      succeeded: z.int(),
      failed: z.int(),
      failure_rate: z.number().describe('From 0 to 1.'),
      seconds: z.number(),
      tasks_per_second: z.number(),
      latency_ms: z.object({ p50: z.number(), p95: z.number(), p99: z.number(), max: z.number() }),
      peak_memory_mib: z.int(),
      advice: z.array(z.string()),
    })
    .nullable()
    .describe('null until it has ended, and if no task ran.'),
  created_at: z.date(),
  finished_at: z.date().nullable(),
});

export function loadTestJson(test: LoadTestView): z.infer<typeof LoadTestJson> {
  const { id, kind, status, figures, advice } = test;

  return {
    id,
    kind,
    status,
    progress: { done: test.tasksDone, total: test.tasks },
    results: figures && {
      engine: figures.engine,
      succeeded: figures.succeeded,
      failed: figures.failed,
      failure_rate: figures.failureRate,
      seconds: figures.seconds,
      tasks_per_second: figures.perSecond,
      latency_ms: figures.latency,
      peak_memory_mib: figures.peakMemoryMiB,
      advice,
    },
    created_at: test.createdAt,
    finished_at: test.finishedAt,
  };
}
