import { WebAPIPlatformError, WebAPIRateLimitedError } from '@slack/web-api';
import { PlatformError, type PlatformRefusal } from '../chat/platform-error.js';
import { withoutSecrets } from './bolt-logger.js';

/** What Slack's error codes mean for one kind of call. */
export type Refusals = Readonly<Record<string, PlatformRefusal>>;

/** A mistake in the settings, which no retry will mend. The message is one sentence with the cure. */
export class SetupError extends Error {}

const BAD_TOKEN = new Set([
  'account_inactive',
  'invalid_auth',
  'missing_scope',
  'not_allowed_token_type',
  'not_authed',
  'team_disabled',
  'token_expired',
  'token_revoked',
  'user_removed_from_team',
]);

const OUTAGE = new Set([
  'external_channel_migrating',
  'fatal_error',
  'internal_error',
  'message_limit_exceeded',
  'org_login_required',
  'rate_limited',
  'ratelimited',
  'request_timeout',
  'service_unavailable',
  'team_added_to_org',
]);

/** The `error` of an `ok: false` answer. */
export function slackErrorCode(error: unknown): string | null {
  // The client puts a whole body there when it is not JSON, as from a proxy.
  return error instanceof WebAPIPlatformError && /^\w+$/.test(error.data.error) ? error.data.error : null;
}

export function isBadToken(error: unknown): boolean {
  return BAD_TOKEN.has(slackErrorCode(error) ?? '');
}

export function toPlatformError(error: unknown, refusals: Refusals = {}): PlatformError {
  if (error instanceof PlatformError) return error;

  if (error instanceof WebAPIRateLimitedError) {
    return new PlatformError('unavailable', 'Slack is limiting the rate of calls', error.retryAfter * 1000);
  }

  const code = slackErrorCode(error);
  if (code === null) return new PlatformError('unavailable', diagnose(error));

  const isTemporary = BAD_TOKEN.has(code) || OUTAGE.has(code);
  const reason = refusals[code] ?? (isTemporary ? 'unavailable' : 'rejected');
  return new PlatformError(reason, `Slack answered ${code}`);
}

const MAX_DIAGNOSTIC_LENGTH = 200;

/** A failure in words that are safe to log. The error itself may carry a request. */
export function diagnose(error: unknown): string {
  const message = error instanceof Error ? error.message : 'The connection closed';
  return withoutSecrets(message).slice(0, MAX_DIAGNOSTIC_LENGTH);
}
