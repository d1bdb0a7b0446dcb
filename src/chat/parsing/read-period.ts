import { invalid } from '../../core/refusal.js';
import { DAY, later, SECOND } from '../../core/time.js';
import { quoted } from '../../core/wording.js';
import { readDuration, readExpiry } from './read-expiry.js';

/** A stretch of the past. Each end is a day in UTC, which counts whole, or a time ago. */
export function readPeriod(
  typed: { since?: string; until?: string },
  now: Date,
): { since?: Date; until?: Date } {
  return {
    since: typed.since === undefined ? undefined : readEnd('since', typed.since, now),
    until: typed.until === undefined ? undefined : readEnd('until', typed.until, now),
  };
}

function readEnd(field: 'since' | 'until', text: string, now: Date): Date {
  const duration = readDuration(text.replace(/\s+ago$/i, ''));
  if (duration !== null) return later(now, -Math.min(duration, now.getTime()));

  const lastSecond = /^\d+[-/.][\d/.-]+$/.test(text) && readExpiry(field, text, now);
  if (lastSecond) return later(lastSecond, field === 'since' ? SECOND - DAY : SECOND - 1);

  throw invalid(
    field,
    `${quoted(text)} is not a time ago or a date. Write it like ${field}:7d or ${field}:${now.getUTCFullYear()}-01-31.`,
  );
}
