import { setImmediate, setTimeout } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import { StoreBusyError } from './errors.js';

/** SQLite calls block the event loop, and an ack may be waiting behind them. */
const MAX_BATCH_MS = 15;
const LOCK_WAIT_MS = 10_000;
const LOCK_POLL_MS = 2;

interface Write {
  work(): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * Gives the one writing connection to one transaction at a time. Writes that wait together share a commit,
 * each inside its own savepoint, and none is answered until that commit is on disk.
 */
export class SqliteWriteQueue {
  private readonly waiting: Write[] = [];
  private draining: Promise<void> | null = null;

  constructor(private readonly database: Database.Database) {}

  add<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    while (this.draining) await this.draining;
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      await setImmediate();

      try {
        await this.takeWriteLock();
      } catch (error) {
        for (const write of this.waiting.splice(0)) write.reject(error);
        break;
      }
      await this.commitBatch();
    }
    this.draining = null;
  }

  // Up front, since a transaction that has read cannot wait for the lock. Polled, since SQLite's own wait blocks.
  private async takeWriteLock(): Promise<void> {
    const deadline = performance.now() + LOCK_WAIT_MS;

    for (;;) {
      try {
        this.database.exec('BEGIN IMMEDIATE');
        return;
      } catch (error) {
        if (!(error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
        if (performance.now() > deadline) throw new StoreBusyError('Another process holds the database');
        await setTimeout(LOCK_POLL_MS);
      }
    }
  }

  private async commitBatch(): Promise<void> {
    const deadline = performance.now() + MAX_BATCH_MS;
    const batch: Write[] = [];
    const answers: (() => void)[] = [];

    try {
      for (let write = this.waiting.shift(); write; write = this.waiting.shift()) {
        batch.push(write);
        answers.push(await this.attempt(write));
        if (performance.now() > deadline) break;
      }
      this.database.exec('COMMIT');
    } catch (error) {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      for (const write of batch) write.reject(error);
      return;
    }

    for (const answer of answers) answer();
  }

  private async attempt(write: Write): Promise<() => void> {
    this.database.exec('SAVEPOINT write');

    try {
      const result = await write.work();
      this.database.exec('RELEASE write');
      return () => write.resolve(result);
    } catch (error) {
      // A full disk makes SQLite roll back everything, the batch's earlier writes too.
      if (!this.database.inTransaction) throw error;

      this.database.exec('ROLLBACK TO write; RELEASE write');
      return () => write.reject(error);
    }
  }
}
