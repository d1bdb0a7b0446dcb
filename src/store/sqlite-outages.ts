import { StoreUnavailableError } from './errors.js';

const DISK_TROUBLE = /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN)/;

/** SQLite's own error, or either of the ways in which Prisma wraps one. */
interface SqliteError {
  code?: string;
  meta?: { driverAdapterError?: SqliteError };
  cause?: { originalCode?: string };
}

/** Throws the error on, as a `StoreUnavailableError` if the disk is to blame. */
export function blameDisk(error: SqliteError): never {
  const code = (error.meta?.driverAdapterError ?? error).cause?.originalCode ?? error.code;
  if (!DISK_TROUBLE.test(code ?? '')) throw error;

  throw new StoreUnavailableError(
    `SQLite cannot write (${code}): check that the disk of DATA_DIR has room, and is writable.`,
  );
}
