import type { Prisma } from './generated/sqlite/client.js';
import type { RowReader, RowWriter } from './rows.js';

// Both engines' clients come from one model, so SQLite's types serve for both.
export type * from './generated/sqlite/client.js';

type Models = Pick<Prisma.TransactionClient, Uncapitalize<Prisma.ModelName>>;
type ReadMethod =
  'findUnique' | 'findUniqueOrThrow' | 'findFirst' | 'findMany' | 'count' | 'groupBy' | 'fields';

/** The models without their writing methods, so that a write outside `Store.write` is a type error. */
export type Reader = { readonly [Model in keyof Models]: Pick<Models[Model], ReadMethod> } & {
  readonly rows: RowReader;
};

export interface Transaction extends Models {
  readonly rows: RowWriter;
  /** Waits for other transactions that have locked this row. On SQLite there are none: a writer has the file. */
  lockRow(table: 'Team' | 'Workspace' | 'Person', id: string): Promise<void>;
  /** The same, for something that has no row. */
  lockName(name: string): Promise<void>;
  afterCommit(callback: () => void): void;
}

export interface Store {
  readonly engine: 'sqlite' | 'postgresql';
  /** Sees only what is committed. */
  readonly read: Reader;
  /**
   * Runs `work` as one transaction, and resolves once that is on disk. `work` may run again after a
   * conflict, so it must touch nothing but `tx`; and it must not call `write`, which would wait for it.
   */
  write<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
