import type { Invite, Team } from '../../store/store.js';
import { normaliseDomain } from '../address.js';
import { MAX_NOTE_LENGTH } from '../limits.js';
import { checkMembershipSeconds } from '../members/membership-term.js';
import { higherRole, type Role } from '../members/roles.js';
import { invalid } from '../refusal.js';
import { invitingRole } from '../teams/authority.js';
import { DAY, later } from '../time.js';
import { checkCount, optionalText } from '../user-text.js';
import { quoted } from '../wording.js';

const DEFAULT_LINK_USES = 10;
const DEFAULT_LIFETIME = 7 * DAY;
const LAST_EXPIRY = new Date('9000-01-01T00:00:00Z');

/** What the maker asks for. Absent is the default, and `null` is no limit. */
export interface WantedTerms {
  role?: Role;
  maxUses?: number | null;
  expiresAt?: Date | null;
  note?: string | null;
  domain?: string | null;
  requiresApproval?: boolean;
  membershipSeconds?: number | null;
}

export type Terms = Pick<
  Invite,
  'kind' | 'role' | 'maxUses' | 'expiresAt' | 'note' | 'domain' | 'requiresApproval' | 'membershipSeconds'
>;

export function settleTerms(kind: Invite['kind'], wanted: WantedTerms, now: Date): Terms {
  const { role = 'member', expiresAt = later(now, DEFAULT_LIFETIME) } = wanted;
  const { maxUses = kind === 'link' ? DEFAULT_LINK_USES : 1 } = wanted;

  if (maxUses !== null) checkCount('max_uses', 'The number of uses', maxUses);
  if (kind === 'personal' && maxUses !== 1) {
    throw invalid(
      'max_uses',
      'A personal invite has one use. Leave out the uses, or name nobody to get a link.',
    );
  }
  if (kind === 'link' && role === 'owner') {
    throw invalid('role', 'A link never makes anyone an owner. Invite that person by name instead.');
  }
  if (expiresAt) checkExpiry(expiresAt, now);

  return {
    kind,
    role,
    maxUses,
    expiresAt,
    note: optionalText('note', wanted.note, MAX_NOTE_LENGTH),
    domain: wanted.domain == null ? null : checkedDomain(wanted.domain),
    requiresApproval: wanted.requiresApproval ?? false,
    membershipSeconds:
      wanted.membershipSeconds == null ? null : checkMembershipSeconds(wanted.membershipSeconds),
  };
}

function checkedDomain(typed: string): string {
  const domain = normaliseDomain(typed.trim().replace(/^@/, ''));
  if (domain) return domain;

  throw invalid('domain', `${quoted(typed)} is not one domain. Write it like example.com.`);
}

export function checkExpiry(expiresAt: Date, now: Date, field = 'expires_at'): void {
  if (!(expiresAt < LAST_EXPIRY))
    throw invalid(field, 'That expiry is too far away. Choose an earlier one, or none.');

  if (expiresAt <= now) {
    throw invalid(
      field,
      `The expiry ${expiresAt.toISOString().slice(0, 10)} is in the past. Choose a later one.`,
    );
  }
}

/** The least role that may make an invite on these terms, and the deed that takes it. */
export function roleNeededFor(team: Team, terms: Terms): { floor: Role; deed: string } {
  const isUnlimited = terms.maxUses === null || terms.expiresAt === null;
  const floor = higherRole(higherRole(invitingRole(team), terms.role), isUnlimited ? 'admin' : 'member');

  if (floor === invitingRole(team)) return { floor, deed: 'invite people' };
  if (floor === terms.role) return { floor, deed: `invite an ${floor}` };
  return { floor, deed: 'make an invite with no cap or no expiry' };
}
