import { RESTJSONErrorCodes as Code, DiscordAPIError, RateLimitError } from 'discord.js';
import { PlatformError } from '../../chat/platform-error.js';

/** Also sent for a member who takes no DMs from that server, so it does not prove that they left. */
const NO_MUTUAL_SERVER = 50278;

const REASONS: Record<number | string, PlatformError['reason']> = {
  [Code.CannotSendMessagesToThisUser]: 'dm_closed',
  [NO_MUTUAL_SERVER]: 'dm_closed',
  [Code.UnknownUser]: 'user_gone',
  [Code.UnknownMember]: 'user_gone',
  [Code.MissingAccess]: 'not_in_channel',
  [Code.MissingPermissions]: 'not_in_channel',
  [Code.UnknownChannel]: 'channel_gone',
  [Code.InvalidActionOnArchivedThread]: 'channel_gone',
  [Code.ThreadLocked]: 'channel_gone',
  [Code.OpeningDirectMessagesTooFast]: 'unavailable',
  [Code.SendMessagesHasBeenTemporarilyDisabled]: 'unavailable',
};

export function toPlatformError(error: unknown): PlatformError {
  if (error instanceof PlatformError) return error;

  const diagnostic = describeError(error);
  if (error instanceof RateLimitError) {
    return new PlatformError('unavailable', diagnostic, Math.ceil(error.retryAfter));
  }

  // A refusal with no code comes from a proxy on the way, not from Discord.
  const isRefusal = error instanceof DiscordAPIError && error.status !== 401 && error.code !== undefined;
  return new PlatformError(isRefusal ? (REASONS[error.code] ?? 'rejected') : 'unavailable', diagnostic);
}

/** One line that is safe to log. The library's errors are not: they carry the request, tokens and all. */
export function describeError(error: unknown): string {
  if (error instanceof RateLimitError) return 'rate limited';
  if (!(error instanceof Error)) return String(error);

  const message = error.message.replace(/\s+/g, ' ') || error.name;
  return error instanceof DiscordAPIError ? `${message}, code ${error.code ?? error.status}` : message;
}
