import { MAX_COUNT, MAX_NAME_LENGTH } from './limits.js';
import { invalid } from './refusal.js';

/** Control characters, and the invisible ones that hide text or turn its direction. */
const UNPRINTABLE = /[\p{Cc}\u200b\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;
const LIKE_WILDCARDS: Record<string, string> = { '%': '％', _: '＿', '\\': '＼' };

/** No language stacks this many, and putting a long stack in order takes quadratic time. */
const EXCESS_MARKS = /(\p{M}{30})\p{M}+/gu;

/** Well-formed, and in NFC. */
export function composed(text: string): string {
  return text.toWellFormed().replace(EXCESS_MARKS, '$1').normalize('NFC');
}

/** Text as one printable line. */
export function oneLine(text: string): string {
  return composed(text).replace(/\s/g, ' ').replace(UNPRINTABLE, '').replace(/ +/g, ' ').trim();
}

/** One line within a limit, or `null` if nothing is left of it. */
export function optionalText(field: string, text: string | null | undefined, limit: number): string | null {
  const line = oneLine(text ?? '');
  const length = [...line].length;
  if (length > limit)
    throw invalid(field, `The ${field} has ${length} characters. Shorten it to ${limit} or fewer.`);

  return line || null;
}

export function requiredName(field: string, text: string): string {
  const name = optionalText(field, text, MAX_NAME_LENGTH);
  if (!name) throw invalid(field, `The ${field} is empty. Give one of up to ${MAX_NAME_LENGTH} characters.`);

  return name;
}

/** A name that came from a platform, where refusing it would help nobody. */
export function fittedName(text: string, fallback: string): string {
  return [...oneLine(text)].slice(0, MAX_NAME_LENGTH).join('').trim() || fallback;
}

export function checkCount(
  field: string,
  subject: string,
  count: number,
  least = 1,
  most = MAX_COUNT,
): number {
  if (Number.isInteger(count) && count >= least && count <= most) return count;

  throw invalid(
    field,
    `${subject} must be a whole number from ${least} to ${most.toLocaleString('en')}, not ${count}.`,
  );
}

/** Without case or accents, and with nothing that SQL's LIKE takes for a wildcard. */
export function foldForSearch(text: string): string {
  return oneLine(text)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[%_\\]/g, (wildcard) => LIKE_WILDCARDS[wildcard] ?? '');
}
