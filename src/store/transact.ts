import { StoreBusyError } from './errors.js';
import { retryConflicts } from './retry-conflicts.js';
import type { Store, Transaction } from './store.js';

/** What an engine provides for the length of one transaction. */
export interface EngineTransaction {
  models: object;
  rows: Transaction['rows'];
  own: Pick<Transaction, 'lockRow' | 'lockName'>;
}

type Begin = <Result>(work: (engine: EngineTransaction) => Promise<Result>) => Promise<Result>;

/** Room for a crowd on one link. Past it, a refusal at once is kinder than the wait. */
export const MAX_WAITING_WRITES = 10_000;

// On SQLite, a statement issued late would run in some other write's transaction.
const ENDED = new Proxy(
  {},
  {
    get() {
      throw new Error('That transaction has ended');
    },
  },
);

export function withRows<Rows>(models: object, rows: Rows): { rows: Rows } {
  return Object.setPrototypeOf({ rows }, models);
}

/** Builds `Store.write` on an engine's way of running a transaction. */
export function transact(begin: Begin): Store['write'] {
  let waiting = 0;

  return async (work) => {
    if (waiting >= MAX_WAITING_WRITES) throw new StoreBusyError('Too many writes are waiting');

    waiting += 1;
    try {
      return await retryConflicts(() => attempt(begin, work));
    } finally {
      waiting -= 1;
    }
  };
}

async function attempt<Result>(begin: Begin, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  const callbacks: (() => void)[] = [];
  const afterCommit = (callback: () => void): void => void callbacks.push(callback);

  const result = await begin(async ({ models, rows, own }) => {
    const tx: Transaction = Object.setPrototypeOf({ ...own, afterCommit }, withRows(models, rows));

    try {
      return await work(tx);
    } finally {
      Object.setPrototypeOf(tx, ENDED);
    }
  });

  for (const callback of callbacks) callback();
  return result;
}
