import { z } from 'zod';
import { DEFAULT_TASKS, LOAD_TEST_KINDS, LOAD_TESTS } from '../../../core/load-tests/plan.js';
import { startLoadTest, stopLoadTest } from '../../../core/load-tests/start-load-test.js';
import { findLoadTest, listLoadTests } from '../../../core/load-tests/view-load-tests.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';
import { LoadTestJson, loadTestJson } from '../shapes/load-test.js';

const LIMITS = LOAD_TEST_KINDS.map((kind) => `${LOAD_TESTS[kind].maxTasks} for ${kind}`).join(', ');

export function loadTestRoutes(api: Api, { core }: ServerParts): void {
  api.instanceAdmin(
    'POST /load-tests',
    {
      summary: 'Start a load test',
      description: 'It runs on scratch data that it removes, and messages nobody. One runs at a time.',
      body: z.strictObject({
        kind: Text.describe(LOAD_TEST_KINDS.join(', ')),
        tasks: z.int().optional().describe(`${DEFAULT_TASKS} unless given. At most ${LIMITS}.`),
      }),
      answer: LoadTestJson,
      status: 201,
      refusals: ['already_running'],
    },
    async ({ actor, body }) => loadTestJson(await startLoadTest(core, actor, body)),
  );

  api.instanceAdmin(
    'GET /load-tests',
    { summary: 'List load tests, newest first', query: PageQuery, answer: listOf(LoadTestJson) },
    async ({ actor, query }) => listJson(await listLoadTests(core, actor, query), loadTestJson),
  );

  api.instanceAdmin(
    'GET /load-tests/:id',
    { summary: 'See a load test’s progress and results', answer: LoadTestJson, refusals: ['not_found'] },
    async ({ actor, params }) => loadTestJson(await findLoadTest(core, actor, params.id)),
  );

  api.instanceAdmin(
    'POST /load-tests/:id/stop',
    {
      summary: 'Stop a load test, keeping its figures so far',
      answer: LoadTestJson,
      refusals: ['not_found'],
    },
    async ({ actor, params }) => loadTestJson(await stopLoadTest(core, actor, params.id)),
  );
}
