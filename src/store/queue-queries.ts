import type pg from 'pg';

type Query = (...args: unknown[]) => Promise<unknown>;

/** Prisma sends a row's relations at once, even within a transaction, and pg is dropping its own queue for that. */
export function queueQueries(client: pg.PoolClient): void {
  const query = client.query.bind(client) as Query;
  let previous: Promise<unknown> = Promise.resolve();

  const queued: Query = (...args) => {
    // The pool's own calls take a callback, and have the connection to themselves.
    if (typeof args.at(-1) === 'function') return query(...args);

    const result = previous.then(() => query(...args));
    previous = result.catch(() => {});
    return result;
  };
  Object.assign(client, { query: queued });
}
