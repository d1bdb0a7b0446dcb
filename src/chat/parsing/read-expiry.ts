import parseDuration from 'parse-duration';
import { invalid } from '../../core/refusal.js';
import { later, SECOND } from '../../core/time.js';
import { quoted } from '../../core/wording.js';

const AMOUNT = /(\d+(?:\.\d+)?) ?([a-z]+)(?:,? and |,? )?/g;
const MAX_DURATION_LENGTH = 100;
const DATE = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const NUMERIC_DATE = /^\d{1,2}[-/.]\d{1,2}([-/.]\d{2,4})?$/;

/** `3d`, `3 days` or `1w2d` in milliseconds, or `null`. The library alone would skip what it cannot read. */
export function readDuration(text: string): number | null {
  const spelled = text.toLowerCase().replace(/\s+/g, ' ').replace(/^in /, '');
  if (spelled === '' || spelled.length > MAX_DURATION_LENGTH) return null;
  if (spelled.replace(AMOUNT, '') !== '') return null;

  const parts = [...spelled.matchAll(AMOUNT)].map(([, amount, unit]) => parseDuration(`${amount}${unit}`));
  return parts.includes(null) ? null : parts.reduce<number>((sum, part) => sum + (part ?? 0), 0);
}

/** A length of time from now, a date (to its end, in UTC), or `null` for never. */
export function readExpiry(field: string, text: string, now: Date): Date | null {
  if (/^(never|none)$/i.test(text)) return null;

  const example = `${now.getUTCFullYear() + 1}-01-31`;
  const [, year, month, day] = (DATE.exec(text) ?? []).map(Number);

  if (year !== undefined && month !== undefined && day !== undefined) {
    const end = new Date(Date.UTC(year, month - 1, day, 23, 59, 59));
    if (end.getUTCMonth() === month - 1 && end.getUTCDate() === day) return end;

    throw invalid(
      field,
      `${quoted(text)} is not a day of the calendar. Write year, month and day, like ${field}:${example}.`,
    );
  }

  if (NUMERIC_DATE.test(text)) {
    throw invalid(
      field,
      `${quoted(text)} is ambiguous: day or month could come first. Write it like ${field}:${example}.`,
    );
  }

  const duration = readDuration(text);
  if (duration) return later(now, duration);

  throw invalid(
    field,
    `${quoted(text)} is not a length of time or a date. Write it like ${field}:3d, ${field}:${example} or ${field}:never.`,
  );
}

/** A length of time in seconds, or `null` for no end. */
export function readLength(field: string, text: string): number | null {
  if (/^(never|none|ever|forever)$/i.test(text)) return null;

  const duration = readDuration(text);
  if (duration) return Math.ceil(duration / SECOND);

  throw invalid(
    field,
    `${quoted(text)} is not a length of time. Write it like ${field}:30d or ${field}:12w.`,
  );
}
