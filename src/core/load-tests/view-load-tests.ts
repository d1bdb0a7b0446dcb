import type { LoadTest, LoadTestStatus } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { requireInstanceAdmin } from '../people/visible-people.js';
import { Refusal } from '../refusal.js';
import { adviceOn } from './advice.js';
import { endAbandonedLoadTest } from './end-load-test.js';
import type { Figures } from './figures.js';
import { isUnderWay } from './lock.js';
import { lanesOf } from './scratch.js';

export interface LoadTestView extends Omit<LoadTest, 'status' | 'figures'> {
  status: LoadTestStatus | 'cleaning';
  tasksDone: number;
  figures: Figures | null;
  advice: string[];
}

export async function findLoadTest(core: Core, actor: Actor, id: string): Promise<LoadTestView> {
  requireInstanceAdmin(actor, 'see load tests');
  await endAbandonedLoadTest(core);

  const test = await core.store.read.rows.find('LoadTest', { id: id.trim().toLowerCase() });
  if (!test)
    throw new Refusal('not_found', 'There is no such load test. List the load tests to see their ids.');

  return viewOf(core, test);
}

export async function listLoadTests(
  core: Core,
  actor: Actor,
  query: PageRequest = {},
): Promise<Page<LoadTestView>> {
  requireInstanceAdmin(actor, 'see load tests');
  await endAbandonedLoadTest(core);

  return fetchPage<LoadTestView>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    async fetch({ range, order, take }) {
      const tests = await core.store.read.loadTest.findMany({
        where: { id: range },
        orderBy: { id: order },
        take,
      });
      return Promise.all(tests.map((test) => viewOf(core, test)));
    },
  });
}

async function viewOf({ store }: Core, test: LoadTest): Promise<LoadTestView> {
  const figures: Figures | null = JSON.parse(test.figures ?? 'null');
  const isCleaning = test.lockedUntil !== null && !isUnderWay(test.status);
  const done = { lane: { in: lanesOf(test.id) }, status: 'done', kind: 'load-test-task' } as const;

  return {
    ...test,
    status: isCleaning ? 'cleaning' : test.status,
    tasksDone: figures ? figures.succeeded + figures.failed : await store.read.job.count({ where: done }),
    figures,
    advice: figures ? adviceOn(test.kind, figures) : [],
  };
}
