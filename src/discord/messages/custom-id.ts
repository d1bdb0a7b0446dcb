import { PlatformError } from '../../chat/platform-error.js';
import { MAX_CUSTOM_ID_LENGTH } from './limits.js';

/** A press in a DM names no server, so there the button carries the server's id before its action. */
export function writeCustomId(action: string, directFromGuildId?: string): string {
  const customId = directFromGuildId ? `${directFromGuildId}:${action}` : action;
  if (customId.length > MAX_CUSTOM_ID_LENGTH) {
    throw new PlatformError('rejected', `A button's action of ${action.length} characters is too long.`);
  }
  return customId;
}

/** In a server, the server is the one that Discord names, whatever the button says. */
export function readCustomId(
  customId: string,
  pressedInGuildId: string | null,
): { guildId: string; action: string } | null {
  if (pressedInGuildId) return { guildId: pressedInGuildId, action: customId };

  const [, guildId, action] = /^(\d{17,20}):(.+)$/s.exec(customId) ?? [];
  return guildId && action ? { guildId, action } : null;
}
