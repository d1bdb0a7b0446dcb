import type { CallOutcome, CallPurpose, Reader, Team } from '../../store/store.js';
import type { Core } from '../core.js';
import { newId } from '../ids.js';
import { MAX_CALL_SECONDS } from '../limits.js';
import { Refusal } from '../refusal.js';
import { teamNotFound } from '../teams/open-team.js';
import { later, MINUTE, SECOND } from '../time.js';
import { counted } from '../wording.js';

/** A call that is still running after this lost its process. */
export const CALL_LOST_AFTER = MAX_CALL_SECONDS * SECOND + MINUTE;

export interface NewCall {
  teamId: string | null;
  personId: string | null;
  purpose: CallPurpose;
  model: string;
  /** What it is likely to use. */
  heldTokens: number;
}

export interface CallFigures {
  outcome: CallOutcome;
  inputTokens: number;
  outputTokens: number;
  cost: number | null;
  latencyMs: number;
}

export const utcDay = (at: Date): string => at.toISOString().slice(0, 10);

/**
 * Records a call before it is made, and gives the tokens that its team has left. A running call holds a part of the
 * budget, so that many at once cannot each spend the last of it.
 */
export function openCall({ store, clock }: Core, call: NewCall): Promise<{ id: string; tokensLeft: number }> {
  return store.write(async (tx) => {
    const now = clock.now();
    let tokensLeft = Number.POSITIVE_INFINITY;

    if (call.teamId) {
      // Not the team's row, for which joins would have to wait.
      await tx.lockName(`budget of ${call.teamId}`);
      const team = await tx.rows.find('Team', { id: call.teamId });
      if (!team) throw teamNotFound();

      tokensLeft = await requireBudget(tx, team, now);
    }

    const { id } = await tx.modelCall.create({
      data: { ...call, id: newId(), day: utcDay(now), createdAt: now },
    });
    return { id, tokensLeft };
  });
}

export async function closeCall({ store }: Core, id: string, figures: CallFigures): Promise<void> {
  await store.write((tx) => tx.modelCall.updateMany({ where: { id }, data: { ...figures, heldTokens: 0 } }));
}

/** In this calendar month, in UTC. One statement, so that a call that ends meanwhile is counted once. */
export async function tokensThisMonth(
  db: Reader,
  teamId: string,
  now: Date,
): Promise<{ used: number; held: number }> {
  const sums = await db.modelCall.groupBy({
    by: ['teamId'],
    where: {
      teamId,
      day: { gte: `${utcDay(now).slice(0, 7)}-01` },
      NOT: { outcome: 'running', createdAt: { lt: later(now, -CALL_LOST_AFTER) } },
    },
    _sum: { inputTokens: true, outputTokens: true, heldTokens: true },
  });
  const sum = sums[0]?._sum;

  return { used: (sum?.inputTokens ?? 0) + (sum?.outputTokens ?? 0), held: sum?.heldTokens ?? 0 };
}

async function requireBudget(db: Reader, { id, name, assistantBudget }: Team, now: Date): Promise<number> {
  if (assistantBudget === null) return Number.POSITIVE_INFINITY;

  const { used, held } = await tokensThisMonth(db, id, now);
  if (used + held < assistantBudget) return assistantBudget - used - held;

  if (used < assistantBudget) {
    const message = `Questions under way hold the rest of ${name}’s budget. Try again in a moment.`;
    throw new Refusal('rate_limited', message, { retryAfterSeconds: 10 });
  }

  const renewal = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1));
  throw new Refusal(
    'rate_limited',
    `${name} has used its budget of ${counted(assistantBudget, 'token')} for this month. It starts again on ${utcDay(renewal)}, or an owner can raise assistant_budget.`,
    { retryAfterSeconds: Math.ceil((renewal.getTime() - now.getTime()) / SECOND) },
  );
}
