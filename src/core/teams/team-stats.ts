import type { Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { live } from '../invites/invite-status.js';
import { invitesInSight } from '../invites/list-invites.js';
import { DAY, later } from '../time.js';
import { viewTeam } from './open-team.js';

export const PERIODS = ['month', 'quarter', 'year'] as const;

export type Period = (typeof PERIODS)[number];

const STEPS: Record<Period, { count: number; days: number }> = {
  month: { count: 30, days: 1 },
  quarter: { count: 13, days: 7 },
  year: { count: 52, days: 7 },
};

export interface TeamStats {
  team: Team;
  since: Date;
  stepDays: number;
  /** Oldest first. Those who have gone since count too. */
  joins: { from: Date; count: number }[];
  /** What became of the personal invites made in the period. `lapsed` is expired or revoked. */
  personal: { made: number; accepted: number; waiting: number; declined: number; lapsed: number };
  links: { made: number; live: number; uses: number };
}

/** A team's figures for whole days in UTC, up to today. Invites count only if the actor may list them. */
export async function teamStats(
  core: Core,
  actor: Actor,
  teamId: string,
  period: Period = 'month',
): Promise<TeamStats> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const { team } = authority;

  const now = core.clock.now();
  const { count, days } = STEPS[period];
  const since = new Date((Math.floor(now.getTime() / DAY) + 1 - count * days) * DAY);

  const joins: TeamStats['joins'] = [];
  for (let step = 0; step < count; step++) {
    const from = later(since, step * days * DAY);
    joins.push({ from, count: await countJoins(db, team, from, later(from, days * DAY)) });
  }

  const made = { teamId, createdAt: { gte: since }, ...invitesInSight(actor, authority) };
  return { team, since, stepDays: days, joins, ...(await countInvites(db, made, now)) };
}

/** Counted in an index, so that no member's row is read. */
async function countJoins(db: Reader, team: Team, from: Date, until: Date): Promise<number> {
  const where = { teamId: team.id, joinedAt: { gte: from, lt: until } };
  const gone = team.departureCount > 0 ? await db.formerMember.count({ where }) : 0;

  return gone + (await db.member.count({ where }));
}

async function countInvites(
  db: Reader,
  where: { teamId: string },
  now: Date,
): Promise<Pick<TeamStats, 'personal' | 'links'>> {
  const all = await db.invite.groupBy({
    by: ['kind'],
    where,
    _count: { _all: true, declinedAt: true },
    _sum: { uses: true },
  });
  const alive = await db.invite.groupBy({
    by: ['kind'],
    where: { ...where, ...live(db, now) },
    _count: true,
  });

  const [personal, links] = ['personal', 'link'].map((wanted) => all.find(({ kind }) => kind === wanted));
  const [waiting = 0, liveLinks = 0] = ['personal', 'link'].map(
    (wanted) => alive.find(({ kind }) => kind === wanted)?._count,
  );

  const { _all: made = 0, declinedAt: declined = 0 } = personal?._count ?? {};
  const accepted = personal?._sum.uses ?? 0;

  return {
    personal: {
      made,
      accepted,
      waiting,
      declined,
      lapsed: Math.max(0, made - accepted - declined - waiting),
    },
    links: { made: links?._count._all ?? 0, live: liveLinks, uses: links?._sum.uses ?? 0 },
  };
}
