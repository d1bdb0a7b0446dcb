import pg from 'pg';
import { StoreUnavailableError } from './errors.js';
import { SilenceWatch } from './silence-watch.js';

const QUIET_MS = 1_500;
const PROBE_MS = 3_000;

/** A machine that loses power closes no connection, and its transaction would keep a team locked for hours. */
const END_ABANDONED_TRANSACTIONS = "SET idle_in_transaction_session_timeout = '30s'";

/** A broken connection, a lack of room, a shutdown, a failing disk, a read-only standby, a transaction left too long. */
const OUTAGE_CODES = /^(08|53|57P|58|25006|25P03)/;

type Query = (...args: unknown[]) => Promise<unknown>;

/** Makes each call through the pool fail promptly, with a `StoreUnavailableError`, while the server is away. */
export function watchForOutages(pool: pg.Pool, url: string, longestWaitMs: number): SilenceWatch {
  const watch = new SilenceWatch({
    quietMs: QUIET_MS,
    longestWaitMs,
    isThere: () => isThere(url),
    silenceError: () => unavailable('it does not answer'),
  });
  const watched = new WeakSet<pg.PoolClient>();
  const takeConnection: () => Promise<pg.PoolClient> = pool.connect.bind(pool);

  async function connect(): Promise<pg.PoolClient> {
    let taking: Promise<pg.PoolClient> | undefined;

    const client = await watch
      .await(() => (taking = takeConnection()))
      .catch((error: Error) => {
        taking?.then((late) => late.release()).catch(() => {});
        throw asUnavailable(error);
      });

    if (!watched.has(client)) watched.add(watchClient(client, watch));
    return client;
  }

  const query: Query = async (...args) => {
    const client = await connect();
    return (client.query as Query)(...args).finally(() => client.release());
  };

  Object.assign(pool, { connect, query });
  return watch;
}

/** Throws the error on, as a `StoreUnavailableError` if Prisma gave up waiting for the transaction. */
export function blameDelay(error: { code?: string }): never {
  throw error.code === 'P2028' ? unavailable('a transaction took too long') : error;
}

function watchClient(client: pg.PoolClient, watch: SilenceWatch): pg.PoolClient {
  const ask = client.query.bind(client) as Query;
  ask(END_ABANDONED_TRANSACTIONS).catch(() => {});

  const query: Query = (...args) =>
    watch
      .await(() => ask(...args))
      .catch((error: Error) => {
        if (!isOutage(error)) throw error;

        // It may be in the middle of a transaction, so the pool must not hand it out again.
        void (client as pg.PoolClient & pg.Client).end();
        throw asUnavailable(error);
      });

  return Object.assign(client, { query });
}

/** What the server did not itself send is about the connection, unless the driver was given a bad value. */
function isOutage(error: Error): boolean {
  return error instanceof pg.DatabaseError
    ? OUTAGE_CODES.test(error.code ?? '')
    : !(error instanceof TypeError);
}

/** On a connection of its own, since all of the pool's may be waiting. Even a refusal is a sign of life. */
async function isThere(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: PROBE_MS });
  client.on('error', () => {});

  try {
    await client.connect();
    return true;
  } catch (error) {
    return error instanceof pg.DatabaseError;
  } finally {
    void client.end();
  }
}

function asUnavailable(error: NodeJS.ErrnoException): StoreUnavailableError {
  return error instanceof StoreUnavailableError ? error : unavailable(error.message || String(error.code));
}

function unavailable(cause: string): StoreUnavailableError {
  return new StoreUnavailableError(
    `PostgreSQL is unavailable (${cause}): check that it is running, can be reached, and has room.`,
  );
}
