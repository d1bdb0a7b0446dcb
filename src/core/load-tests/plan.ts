import type { LoadTestKind } from '../../store/store.js';
import { invalid } from '../refusal.js';
import { anyOf, counted } from '../wording.js';

export const LOAD_TESTS: Record<LoadTestKind, { does: string; maxTasks: number }> = {
  redeem: { does: 'lets one scratch person in through a shared link', maxTasks: 10_000 },
  cpu: { does: 'hashes a password, as a sign-in does', maxTasks: 2_000 },
  io: { does: 'commits 16 KiB to the database and reads it back', maxTasks: 10_000 },
  memory: { does: 'fills 1 MiB and holds it for a moment', maxTasks: 5_000 },
};

export const LOAD_TEST_KINDS = Object.keys(LOAD_TESTS) as LoadTestKind[];

export const DEFAULT_TASKS = 500;

export interface WantedLoadTest {
  kind: string;
  /** A number, or one as people type it, like 5,000. */
  tasks?: number | string;
}

export function settlePlan(wanted: WantedLoadTest): { kind: LoadTestKind; tasks: number } {
  const kind = LOAD_TEST_KINDS.find((each) => each === wanted.kind.trim().toLowerCase());
  if (!kind) throw invalid('kind', `There is no such kind of load test. Name ${anyOf(LOAD_TEST_KINDS)}.`);

  const { maxTasks } = LOAD_TESTS[kind];
  const tasks = typeof wanted.tasks === 'string' ? readNumber(wanted.tasks) : (wanted.tasks ?? DEFAULT_TASKS);
  if (!Number.isInteger(tasks) || tasks < 1 || tasks > maxTasks)
    throw invalid(
      'tasks',
      `The ${kind} test takes from 1 to ${counted(maxTasks, 'task')}. Give a whole number in that range.`,
    );

  return { kind, tasks };
}

function readNumber(typed: string): number {
  const text = typed.normalize('NFKC').trim();
  return /^(\d+|\d{1,3}([, _]\d{3})+)$/.test(text) ? Number(text.replace(/\D/g, '')) : Number.NaN;
}
