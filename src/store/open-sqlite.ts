import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import type Database from 'better-sqlite3';
import { PrismaClient } from './generated/sqlite/client.js';
import { migrateSqlite } from './migrate-sqlite.js';
import { shippedMigrations } from './migrations.js';
import { createRows } from './rows.js';
import { blameDisk } from './sqlite-outages.js';
import { sqliteRunner } from './sqlite-runner.js';
import { SqliteWriteQueue } from './sqlite-write-queue.js';
import type { Reader, Store } from './store.js';
import { transact, withRows } from './transact.js';

type Adapter = Awaited<ReturnType<PrismaBetterSqlite3['connect']>>;

const nothing = async (): Promise<void> => {};

/**
 * Prisma's adapter runs everything on one connection, so a statement issued beside an open transaction becomes
 * part of it. Hence two connections: one that only the write queue uses, and one that cannot write.
 */
export async function openSqlite(file: string): Promise<Store> {
  migrateSqlite(file, shippedMigrations('sqlite'));

  const writer = await connect({ url: file, timeout: 0 });
  const reader = await connect({ url: file, readonly: true });
  writer.database.pragma('synchronous = FULL');
  // So that what is erased does not linger in the file's free space.
  writer.database.pragma('secure_delete = ON');

  const queue = new SqliteWriteQueue(writer.database);
  const engine = {
    models: writer.prisma,
    rows: createRows(sqliteRunner(writer.database)),
    own: { lockRow: nothing, lockName: nothing },
  };

  return {
    engine: 'sqlite',
    read: withRows(reader.prisma, createRows(sqliteRunner(reader.database))) as unknown as Reader,
    write: transact((work) => queue.add(() => work(engine)).catch(blameDisk)),
    async close() {
      await queue.idle();
      await reader.prisma.$disconnect();
      await writer.prisma.$disconnect();
    },
  };
}

async function connect(
  options: ConstructorParameters<typeof PrismaBetterSqlite3>[0],
): Promise<{ prisma: PrismaClient; database: Database.Database }> {
  const factory = new PrismaBetterSqlite3(options);
  const adapter = await factory.connect();
  leaveTransactionsToTheQueue(adapter);
  factory.connect = async () => adapter;

  const prisma = new PrismaClient({ adapter: factory, errorFormat: 'minimal' });
  await prisma.$connect();
  return { prisma, database: (adapter as unknown as { client: Database.Database }).client };
}

// Prisma begins a transaction of its own for a nested write. Here it is always inside one already.
function leaveTransactionsToTheQueue(adapter: Adapter): void {
  adapter.startTransaction = async () => ({
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    options: { usePhantomQuery: true },
    queryRaw: (query) => adapter.queryRaw(query),
    executeRaw: (query) => adapter.executeRaw(query),
    commit: nothing,
    rollback: nothing,
  });
}
