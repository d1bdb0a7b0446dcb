const MAX_ATTEMPTS = 5;
const CONFLICTS = ['P2002', 'P2034', 'SQLITE_CONSTRAINT_PRIMARYKEY', 'SQLITE_CONSTRAINT_UNIQUE'];
/** A deadlock, and a clash of unique values. */
const POSTGRESQL_CONFLICTS = ['40P01', '23505'];

interface DatabaseError {
  code?: string;
  meta?: { driverAdapterError?: DatabaseError };
  cause?: { originalCode?: string };
}

/** Runs a transaction again when it lost a race for a unique value or a lock: it then sees the winner's row. */
export async function retryConflicts<Result>(transact: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await transact();
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !isConflict(error as DatabaseError)) throw error;
    }
  }
}

function isConflict(error: DatabaseError): boolean {
  const driverError = error.meta?.driverAdapterError ?? error;
  return (
    CONFLICTS.includes(error.code ?? '') ||
    POSTGRESQL_CONFLICTS.includes(driverError.cause?.originalCode ?? '')
  );
}
