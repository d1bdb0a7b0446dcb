import type { VNode } from 'preact';
import type { TeamStats } from '../../../../core/teams/team-stats.js';
import { counted } from '../../../../core/wording.js';
import { figure } from '../marks.js';

const DAY_FORMAT = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** Heights are pixels and widths are shares, so the chart fills any screen and its text keeps its size. */
const TOP = 18;
const BASE = 188;
const HEIGHT = 210;
const AXIS_SHARE = 9;

const percent = (share: number): string => `${share.toFixed(2)}%`;

/** The least round, even number that is not below `highest`. */
function ceilingOf(highest: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(highest, 1)));
  const ceiling = [10, 12, 16, 20, 30, 40, 50, 60, 80, 100]
    .map((tenths) => (tenths * unit) / 10)
    .find((each) => each >= highest && each % 2 === 0);

  return ceiling ?? highest;
}

export function JoinsChart({ joins, stepDays }: Pick<TeamStats, 'joins' | 'stepDays'>): VNode {
  const steps = joins.map(({ from, count }) => ({ count, day: DAY_FORMAT.format(from) }));
  const stepName = (day: string): string => (stepDays === 1 ? day : `Week from ${day}`);

  const highest = Math.max(...steps.map(({ count }) => count));
  const ceiling = ceilingOf(highest);
  const heightOf = (count: number): number => ((BASE - TOP) * count) / ceiling;
  const slot = (100 - AXIS_SHARE) / steps.length;
  const labelEvery = Math.ceil(steps.length / 4);

  const busiest = steps.find(({ count }) => count === highest)?.day;
  const summary = `Joins a ${stepDays === 1 ? 'day' : 'week'}. The most was ${figure(highest)}, from ${busiest}.`;

  return (
    <>
      <svg class="chart" width="100%" height={HEIGHT} role="img" aria-label={summary}>
        {[0, ceiling / 2, ceiling].map((level) => (
          <g key={level}>
            <line x1="0" x2="100%" y1={BASE - heightOf(level)} y2={BASE - heightOf(level)} />
            <text x="0" y={BASE - heightOf(level) - 5}>
              {figure(level)}
            </text>
          </g>
        ))}
        {steps.map(({ day, count }, index) => {
          const height = count > 0 ? Math.max(2, heightOf(count)) : 0;
          const left = AXIS_SHARE + index * slot;

          return (
            <g key={day}>
              <rect
                x={percent(left + slot * 0.15)}
                width={percent(slot * 0.7)}
                y={BASE - height}
                height={height}
                rx="3"
              >
                <title>{`${stepName(day)}: ${counted(count, 'join')}`}</title>
              </rect>
              {index % labelEvery === 0 && index < steps.length - 1 && (
                <text x={percent(left + slot / 2)} y={HEIGHT - 4} text-anchor="middle">
                  {day}
                </text>
              )}
            </g>
          );
        })}
      </svg>
      <ul class="unseen" aria-label="The chart’s figures">
        {steps.map(
          ({ day, count }) => count > 0 && <li key={day}>{`${stepName(day)}: ${counted(count, 'join')}`}</li>,
        )}
      </ul>
    </>
  );
}

const FATES = {
  accepted: 'Accepted',
  waiting: 'Waiting',
  declined: 'Declined',
  lapsed: 'Expired or revoked',
};

export function AcceptanceChart({ personal }: Pick<TeamStats, 'personal'>): VNode {
  const share = `${Math.round((100 * personal.accepted) / personal.made)}%`;
  let reached = 0;

  const arcs = (Object.keys(FATES) as (keyof typeof FATES)[]).map((fate) => {
    const length = (100 * personal[fate]) / personal.made;
    reached += length;
    return { fate, length, start: reached - length };
  });

  return (
    <div class="acceptance">
      <svg
        viewBox="0 0 120 120"
        role="img"
        aria-label={`${share} of ${counted(personal.made, 'personal invite')} accepted`}
      >
        {arcs.map(({ fate, length, start }) => (
          <circle
            key={fate}
            class={fate}
            cx="60"
            cy="60"
            r="52"
            pathLength="100"
            stroke-dasharray={`${length.toFixed(2)} 100`}
            stroke-dashoffset={(-start).toFixed(2)}
            transform="rotate(-90 60 60)"
          />
        ))}
        <text x="60" y="69" text-anchor="middle">
          {share}
        </text>
      </svg>
      <dl>
        {arcs.map(({ fate }) => (
          <div key={fate} class={fate}>
            <dt>{FATES[fate]}</dt>
            <dd>{figure(personal[fate])}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
