import { StoreBusyError } from '../store/errors.js';
import { Refusal } from './refusal.js';

/** What to tell the caller of an error, or `null` for one that is Usher's own fault and belongs in the log. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  if (!(error instanceof StoreBusyError)) return null;

  return new Refusal(
    'unavailable',
    'Usher is too busy just now, and changed nothing. Try again in a moment.',
    {
      retryAfterSeconds: 1,
    },
  );
}
