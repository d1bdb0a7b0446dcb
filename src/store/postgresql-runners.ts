import pg from 'pg';
import type { PrismaClient } from './generated/postgresql/client.js';
import type { SqlRunner } from './rows.js';

/** Times are stored in UTC with no zone, which the driver would read as local. */
export const UTC_TYPES: pg.CustomTypesConfig = {
  getTypeParser: (type: number) =>
    type === pg.types.builtins.TIMESTAMP
      ? (text: string) => new Date(`${text.replace(' ', 'T')}Z`)
      : pg.types.getTypeParser(type),
};

/** Straight on the driver, at half the cost. */
export function poolRunner(pool: pg.Pool): SqlRunner {
  const run = (sql: string, values: unknown[]): Promise<pg.QueryResult> =>
    pool.query({
      text: numbered(sql),
      values: values.map((value) => (value instanceof Date ? value.toISOString() : value)),
      types: UTC_TYPES,
    });

  return {
    query: async (sql, values) => (await run(sql, values)).rows,
    execute: async (sql, values) => (await run(sql, values)).rowCount ?? 0,
  };
}

/** Through Prisma, which holds the transaction's connection. */
export function transactionRunner(
  models: Pick<PrismaClient, '$queryRawUnsafe' | '$executeRawUnsafe'>,
): SqlRunner {
  return {
    query: (sql, values) => models.$queryRawUnsafe<unknown[]>(numbered(sql), ...values),
    execute: (sql, values) => models.$executeRawUnsafe(numbered(sql), ...values),
  };
}

function numbered(sql: string): string {
  let place = 0;
  return sql.replaceAll('?', () => `$${++place}`);
}
