import { StoreBusyError, StoreUnavailableError } from '../store/errors.js';
import { Refusal } from './refusal.js';

/** A commit's answer can be lost, and a request can take several transactions, so nobody is told that nothing changed. */
const OUTCOME_UNKNOWN = 'That may or may not have gone through.';

/** For a request that is turned away before any work. */
export function tooBusy(): Refusal {
  return unavailable('Usher is too busy just now, and changed nothing. Try again in a moment.', 1);
}

/** What to tell the caller of an error, or `null` for one that is Usher's own fault. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;

  if (error instanceof StoreBusyError)
    return unavailable(`Usher is too busy just now. ${OUTCOME_UNKNOWN} Try again in a moment.`, 1);
  if (error instanceof StoreUnavailableError)
    return unavailable(
      `Usher cannot use its database just now. ${OUTCOME_UNKNOWN} Try again in a minute.`,
      5,
    );

  return null;
}

/** The caller gets a refusal for it, but whoever hosts Usher must hear of it too. */
export function isOutage(error: unknown): boolean {
  return error instanceof StoreUnavailableError;
}

function unavailable(message: string, retryAfterSeconds: number): Refusal {
  return new Refusal('unavailable', message, { retryAfterSeconds });
}
