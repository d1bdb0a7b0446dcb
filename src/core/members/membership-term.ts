import type { Member, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { invalid } from '../refusal.js';
import { DAY, later, SECOND } from '../time.js';

const LONGEST_SECONDS = (50 * 365 * DAY) / SECOND;
const LONGEST_WARNING = 3 * DAY;

export function checkMembershipSeconds(seconds: number, field = 'membership_seconds'): number {
  if (Number.isInteger(seconds) && seconds >= 1 && seconds <= LONGEST_SECONDS) return seconds;

  throw invalid(
    field,
    'A membership lasts from one second to 50 years. Choose a length within that, or none.',
  );
}

/** The columns of a membership that ends then. The locked team learns when next to look for one that has. */
export async function termUntil(
  { tx, now }: Change,
  team: Team,
  endsAt: Date | null,
): Promise<Pick<Member, 'endsAt' | 'warnAt'>> {
  if (!endsAt) return { endsAt, warnAt: null };

  if (!team.nextEndAt || endsAt < team.nextEndAt) {
    team.nextEndAt = endsAt;
    await tx.team.update({ where: { id: team.id }, data: { nextEndAt: endsAt } });
  }
  return {
    endsAt,
    warnAt: later(endsAt, -Math.min(LONGEST_WARNING, (endsAt.getTime() - now.getTime()) / 4)),
  };
}
