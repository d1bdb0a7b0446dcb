import { card, text } from '../../chat/cards.js';
import type { Reply } from '../../chat/platform.js';
import { PlatformError } from '../../chat/platform-error.js';

// The few interactions that cannot be handed to the chat layer still get an answer.

export const UNKNOWN_INTERACTION: Reply = {
  card: card('error', text`Usher does not know that one here. Run /team help in your server.`),
  replaces: false,
};

export function lookupFailed(error: unknown): Reply {
  if (!(error instanceof PlatformError)) throw error;

  const words =
    error.reason === 'unavailable'
      ? text`Discord could not confirm who you are, so nothing changed. Try again in a moment.`
      : text`Usher is not in that server, so nothing changed. Ask an admin there to add it.`;
  return { card: card('error', words), replaces: false };
}
