/** The database cannot be used as it stands. The message is one sentence for the operator, with the cure. */
export class StoreSetupError extends Error {}

/** More writes are waiting than can be served in good time. Nothing was changed. */
export class StoreBusyError extends Error {}
