/** The database cannot be used as it stands. The message is one sentence for the operator, with the cure. */
export class StoreSetupError extends Error {}

/** More writes are waiting than can be served in good time. This one changed nothing. */
export class StoreBusyError extends Error {}

/**
 * The database is away, or has no room. A write that ends so may still have committed, with only the answer lost.
 * The message is one sentence for the operator, with the cure.
 */
export class StoreUnavailableError extends Error {
  override readonly name = 'StoreUnavailableError';
}
