import { OPERATOR } from '../../core/actor.js';
import { FIGURE_LABELS } from '../../core/load-tests/figure-labels.js';
import { stopLoadTest } from '../../core/load-tests/start-load-test.js';
import { findLoadTest, type LoadTestView, listLoadTests } from '../../core/load-tests/view-load-tests.js';
import { Refusal } from '../../core/refusal.js';
import { loadTestJson } from '../../http/api/shapes/load-test.js';
import type { LoadTestKind } from '../../store/store.js';
import { progressOf, seeLoadTestThrough } from './follow-load-test.js';
import type { Context, Operation, Report } from './operate.js';
import { type Columns, details } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<LoadTestView> = {
  Id: (test) => test.id,
  Kind: (test) => test.kind,
  Status: (test) => test.status,
  Tasks: progressOf,
  Started: (test) => test.createdAt,
};

function testReport(test: LoadTestView): Report {
  const { figures, advice } = test;
  const parts = [
    details(test, COLUMNS),
    ...(figures ? [details(figures, FIGURE_LABELS), advice.join('\n')] : []),
  ];

  return { json: loadTestJson(test), text: parts.join('\n\n') };
}

function running(kind: LoadTestKind): Operation {
  return async (context: Context, { tasks }: { tasks?: string }) => {
    const test = await seeLoadTestThrough(context, { kind, tasks });
    if (test.status === 'done') return testReport(test);

    throw new Refusal(
      'unavailable',
      `The load test was ${test.status} and its scratch data is removed: “usher load-test results ${test.id}” shows how far it came.`,
    );
  };
}

export const redeem = running('redeem');
export const cpu = running('cpu');
export const io = running('io');
export const memory = running('memory');

export async function results({ core }: Context, id: string): Promise<Report> {
  return testReport(await findLoadTest(core, OPERATOR, id));
}

export async function list({ core }: Context): Promise<Report> {
  const tests = await readAllPages((page) => listLoadTests(core, OPERATOR, page));
  const columns: Columns<LoadTestView> = {
    ...COLUMNS,
    Throughput: ({ figures }) => figures && FIGURE_LABELS.Throughput(figures),
  };

  return listReport(tests, loadTestJson, columns, 'No load test has run.');
}

export async function stop({ core }: Context, id: string): Promise<Report> {
  return testReport(await stopLoadTest(core, OPERATOR, id));
}
