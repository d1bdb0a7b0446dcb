import type { RefusalCode } from '../core/refusal.js';

export const STATUS_OF: Record<RefusalCode, number> = {
  forbidden: 403,
  wrong_recipient: 403,
  removed_from_team: 403,
  not_found: 404,
  invite_not_found: 404,
  already_member: 409,
  already_invited: 409,
  too_many_invites: 409,
  team_full: 409,
  last_owner: 409,
  slug_taken: 409,
  invite_expired: 410,
  invite_used_up: 410,
  invite_revoked: 410,
  invite_declined: 410,
  too_large: 413,
  invalid_input: 422,
  rate_limited: 429,
  unavailable: 503,
};
