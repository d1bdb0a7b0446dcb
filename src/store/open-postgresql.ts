import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from './generated/postgresql/client.js';
import { blameDelay, watchForOutages } from './postgresql-outages.js';
import { openPool, WAIT_MS } from './postgresql-pool.js';
import { poolRunner, transactionRunner } from './postgresql-runners.js';
import { createRows } from './rows.js';
import { shareConnections } from './share-connections.js';
import type { Reader, Store } from './store.js';
import { transact, withRows } from './transact.js';

const TRANSACTION_MS = 120_000;

export async function openPostgresql(url: string): Promise<Store> {
  const { pool, schema } = await openPool(url);
  const watch = watchForOutages(pool, url, TRANSACTION_MS);
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema }),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: WAIT_MS, timeout: TRANSACTION_MS },
  });

  return {
    engine: 'postgresql',
    read: withRows(prisma, createRows(poolRunner(pool))) as unknown as Reader,
    write: shareConnections(
      transact((work) =>
        prisma
          .$transaction((models) =>
            work({
              models,
              rows: createRows(transactionRunner(models)),
              own: {
                async lockRow(table, id) {
                  await models.$executeRawUnsafe(
                    `SELECT 1 FROM "${table}" WHERE "id" = $1 FOR NO KEY UPDATE`,
                    id,
                  );
                },
                async lockName(name) {
                  await models.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || ${name}, 0))`;
                },
              },
            }),
          )
          .catch(blameDelay),
      ),
    ),
    async close() {
      await prisma.$disconnect();
      await pool.end();
      watch.stop();
    },
  };
}
