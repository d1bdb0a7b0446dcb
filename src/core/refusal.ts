export type RefusalCode =
  | 'unauthenticated'
  | 'bad_credentials'
  | 'forbidden'
  | 'invite_required'
  | 'domain_not_allowed'
  | 'team_closed'
  | 'already_decided'
  | 'already_running'
  | 'account_locked'
  | 'wrong_recipient'
  | 'removed_from_team'
  | 'not_found'
  | 'invite_not_found'
  | 'already_member'
  | 'already_invited'
  | 'too_many_invites'
  | 'team_full'
  | 'last_owner'
  | 'slug_taken'
  | 'email_taken'
  | 'invite_expired'
  | 'invite_used_up'
  | 'invite_revoked'
  | 'invite_declined'
  | 'too_large'
  | 'invalid_input'
  | 'rate_limited'
  | 'email_send_failed'
  | 'provider_failed'
  | 'unavailable'
  | 'timed_out';

/** A request that Usher turns down. The message is for the person asking: what happened, and what to do next. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly extra: { field?: string; retryAfterSeconds?: number; inviteId?: string } = {},
  ) {
    super(message);
    this.name = 'Refusal';
  }
}

export function invalid(field: string, message: string): Refusal {
  return new Refusal('invalid_input', message, { field });
}

/** For one item of a batch, whose refusal must not stop the rest. The step must refuse before it writes. */
export async function orRefusal<Result>(step: Promise<Result>): Promise<Result | Refusal> {
  try {
    return await step;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
