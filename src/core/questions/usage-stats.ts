import type { CallOutcome, Prisma, Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { approachTeam } from '../people/presence.js';
import { runsInstance } from '../people/visible-people.js';
import { invalid } from '../refusal.js';
import { mayAdminister } from '../teams/authority.js';
import { teamNotFound, viewTeam } from '../teams/open-team.js';
import { findTeam } from '../teams/slugs.js';
import { DAY, later } from '../time.js';
import { askerOf } from './conversations.js';
import { tokensThisMonth, utcDay } from './model-calls.js';

const USUAL_DAYS = 30;
const MAX_PEOPLE = 200;

export interface UsageQuery {
  /** An id or a slug. */
  team?: string;
  /** Days like 2030-01-31, in UTC. Both count. */
  since?: string;
  until?: string;
  period?: 'day' | 'month';
}

export interface Usage {
  calls: number;
  outcomes: Partial<Record<CallOutcome, number>>;
  inputTokens: number;
  outputTokens: number;
  /** In US dollars, of the calls whose price is known. */
  cost: number;
  latencyMs: number;
}

export interface UsageStats {
  scope: 'instance' | 'team' | 'own';
  since: string;
  until: string;
  total: Usage;
  byModel: (Usage & { model: string })[];
  /** The heaviest users. `null` is Usher itself, indexing a handbook. */
  byPerson: (Usage & { personId: string | null; name: string | null })[];
  byPeriod: (Usage & { period: string })[];
  /** This month's, for those who see the whole team's usage. */
  budget: { limit: number | null; used: number } | null;
}

type Sight = Pick<UsageStats, 'scope' | 'budget'> & { where: Prisma.ModelCallWhereInput };

/** An instance's admins see all usage, a team's admins their team's, and anyone else their own. */
export async function usageStats(core: Core, actor: Actor, query: UsageQuery = {}): Promise<UsageStats> {
  const db = core.store.read;
  const until = query.until ?? utcDay(core.clock.now());
  const since = query.since ?? utcDay(later(new Date(until), (1 - USUAL_DAYS) * DAY));
  if (since > until) throw invalid('since', 'The day in since is after the one in until. Swap them.');

  const { where: inSight, ...sight } = await sightOf(core, actor, query.team);
  const where = { ...inSight, day: { gte: since, lte: until } };

  const [total] = await sumBy(db, where, 'model', () => null);
  const models = await sumBy(db, where, 'model');
  const periods = await sumBy(
    db,
    where,
    'day',
    (day) => day?.slice(0, query.period === 'month' ? 7 : 10) ?? null,
  );
  const people = (await sumBy(db, where, 'personId')).slice(0, MAX_PEOPLE);

  const named = await db.rows.list('Person', { id: { in: people.flatMap(([id]) => id ?? []) } });
  const nameOf = (personId: string | null): string | null =>
    named.find(({ id }) => id === personId)?.name ?? null;

  return {
    ...sight,
    since,
    until,
    total: total?.[1] ?? noUsage(),
    byModel: models.map(([model, usage]) => ({ ...usage, model: String(model) })),
    byPerson: people.map(([personId, usage]) => ({ ...usage, personId, name: nameOf(personId) })),
    byPeriod: periods
      .map(([period, usage]) => ({ ...usage, period: String(period) }))
      .sort((one, other) => one.period.localeCompare(other.period)),
  };
}

async function sightOf(core: Core, asker: Actor, named: string | undefined): Promise<Sight> {
  const db = core.store.read;
  const own = (teamId?: string): Sight => ({
    scope: 'own',
    budget: null,
    where: { personId: askerOf(asker), teamId },
  });
  if (named === undefined)
    return runsInstance(asker) ? { scope: 'instance', budget: null, where: {} } : own();

  const team = await findTeam(db, named);
  if (!team) throw teamNotFound();

  if (!runsInstance(asker)) {
    const { actor } = await approachTeam(core, asker, team.id);
    if (!mayAdminister(await viewTeam(core, actor, team.id))) return own(team.id);
  }

  const { used } = await tokensThisMonth(db, team.id, core.clock.now());
  return { scope: 'team', budget: { limit: team.assistantBudget, used }, where: { teamId: team.id } };
}

function noUsage(): Usage {
  return { calls: 0, outcomes: {}, inputTokens: 0, outputTokens: 0, cost: 0, latencyMs: 0 };
}

/** The most tokens first. `keyOf` gathers several values of the column under one key. */
async function sumBy(
  db: Reader,
  where: Prisma.ModelCallWhereInput,
  column: 'model' | 'personId' | 'day',
  keyOf = (value: string | null): string | null => value,
): Promise<[string | null, Usage][]> {
  const groups = await db.modelCall.groupBy({
    by: [column, 'outcome'],
    where,
    _count: true,
    _sum: { inputTokens: true, outputTokens: true, cost: true, latencyMs: true },
  });
  const sums = new Map<string | null, Usage>();

  for (const group of groups) {
    const key = keyOf(group[column]);
    const usage = sums.get(key) ?? noUsage();
    sums.set(key, usage);

    usage.calls += group._count;
    usage.outcomes[group.outcome] = (usage.outcomes[group.outcome] ?? 0) + group._count;
    for (const figure of ['inputTokens', 'outputTokens', 'cost', 'latencyMs'] as const)
      usage[figure] += group._sum[figure] ?? 0;
  }

  const tokensOf = ([, usage]: [unknown, Usage]): number => usage.inputTokens + usage.outputTokens;
  return [...sums].sort((one, other) => tokensOf(other) - tokensOf(one));
}
