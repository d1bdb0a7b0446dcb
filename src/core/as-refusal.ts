import { StoreBusyError } from '../store/errors.js';
import { Refusal } from './refusal.js';

export function tooBusy(): Refusal {
  return new Refusal(
    'unavailable',
    'Usher is too busy just now, and changed nothing. Try again in a moment.',
    {
      retryAfterSeconds: 1,
    },
  );
}

/** What to tell the caller of an error, or `null` for one that is Usher's own fault and belongs in the log. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;

  return error instanceof StoreBusyError ? tooBusy() : null;
}
