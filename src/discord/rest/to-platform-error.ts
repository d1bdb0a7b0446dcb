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

/** On a server's own routes the same codes speak of the server, not of a channel. */
const SERVER_REASONS: typeof REASONS = {
  ...REASONS,
  [Code.MissingAccess]: 'rejected',
  [Code.MissingPermissions]: 'missing_permission',
  [Code.TwoFactorAuthenticationIsRequired]: 'missing_permission',
  [Code.UnknownRole]: 'target_gone',
  [Code.UserBannedFromThisGuild]: 'banned',
};

class DiscordRefusal extends PlatformError {
  constructor(
    reason: PlatformError['reason'],
    diagnostic: string,
    readonly code: number | string,
  ) {
    super(reason, diagnostic);
  }
}

export function failedAs(error: unknown, reason: PlatformError['reason']): error is PlatformError {
  return error instanceof PlatformError && error.reason === reason;
}

export function hasCode(error: unknown, code: Code): boolean {
  return error instanceof DiscordRefusal && error.code === code;
}

export class TokenRefused extends PlatformError {}

export function toPlatformError(error: unknown, isAboutServer = false): PlatformError {
  if (error instanceof PlatformError) return error;

  const diagnostic = describeError(error);
  if (error instanceof RateLimitError) {
    return new PlatformError('unavailable', diagnostic, Math.ceil(error.retryAfter));
  }

  if (!(error instanceof DiscordAPIError)) return new PlatformError('unavailable', diagnostic);
  if (error.status === 401 && error.code !== Code.InvalidOAuth2AccessToken)
    return new TokenRefused('unavailable', diagnostic);
  // A refusal with no code comes from a proxy on the way, not from Discord.
  if (error.code === undefined) return new PlatformError('unavailable', diagnostic);

  const reasons = isAboutServer ? SERVER_REASONS : REASONS;
  return new DiscordRefusal(reasons[error.code] ?? 'rejected', diagnostic, error.code);
}

/** One line that is safe to log. The library's errors are not: they carry the request, tokens and all. */
export function describeError(error: unknown): string {
  if (error instanceof RateLimitError) return 'rate limited';
  if (!(error instanceof Error)) return String(error);

  const message = error.message.replace(/\s+/g, ' ') || error.name;
  return error instanceof DiscordAPIError ? `${message}, code ${error.code ?? error.status}` : message;
}
