import { asRefusal } from '../core/as-refusal.js';
import { card, text } from './cards.js';
import type { Reply } from './platform.js';

/** For an adapter that needs the database before it can hand a delivery over. Throws any other error on. */
export function outageReply(error: unknown): Reply {
  const refusal = asRefusal(error);
  if (!refusal) throw error;

  return { card: card('error', text`${refusal.message}`), replaces: false };
}
