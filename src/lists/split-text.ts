import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse/sync';
import { tooManyRows } from '../core/imports/list-rows.js';
import { findHeader } from './headings.js';
import { type Line, MAX_LINES, MAX_LINES_ABOVE_ROWS, toLine } from './lines.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** With no header to go by, any of these parts two cells. A bar does not: Slack's mentions hold one. */
const LOOSE_SEPARATORS = [',', ';', '\t'];
const MAX_LINES_IN_CELL = 100;
/** The parser would block for too long on more. No row of a table is near it, and a pasted list needs no parser. */
const MAX_PARSED_LENGTH = 100_000;
/** A pasted list is one line, and may have a comma in each name. */
const MAX_CELLS_IN_LINE = 3 * MAX_LINES;
/** An ack may be waiting. */
const MS_BETWEEN_PAUSES = 15;

/** Cuts text into cells, at whichever separator gives it the widest header. */
export async function splitText(text: string): Promise<Line[]> {
  const texts = text.replace(/^"?sep=."?(?=[\r\n])/i, '').split(/\r\n|[\r\n\u2028\u2029]/);
  let best = { separators: LOOSE_SEPARATORS, width: 0 };

  for (const separator of SEPARATORS.filter((each) => text.includes(each))) {
    const width = findHeader(await split(texts, [separator], MAX_LINES_ABOVE_ROWS))?.cells.length ?? 0;
    if (width > best.width) best = { separators: [separator], width };
  }

  const lines = await split(texts, best.separators, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw tooManyRows();

  return lines;
}

async function split(texts: string[], separators: string[], limit: number): Promise<Line[]> {
  const lines: Line[] = [];
  let pausedAt = performance.now();

  for (let index = 0; index < texts.length && lines.length < limit; index += 1) {
    if (!/[^\s,;|"]/.test(texts[index] ?? '')) continue;

    const { cells, height } = readRecord(texts, index, separators);
    if (cells.length > MAX_CELLS_IN_LINE) throw tooManyRows();

    const line = toLine(index + 1, cells);
    index += height - 1;

    if (line) lines.push(line);
    if (performance.now() - pausedAt < MS_BETWEEN_PAUSES) continue;

    await setImmediate();
    pausedAt = performance.now();
  }
  return lines;
}

/** One record at a time, so that a stray quote spoils only its own line and does not swallow those below. */
function readRecord(
  texts: string[],
  index: number,
  separators: string[],
): { cells: string[]; height: number } {
  const text = texts[index] ?? '';
  const plainly = (): string[] => text.split(new RegExp(`[${separators.join('')}]`), MAX_CELLS_IN_LINE + 1);
  if (!text.includes('"')) return { cells: plainly(), height: 1 };

  if (hasOpenQuote(text)) {
    const height = texts.slice(index + 1, index + MAX_LINES_IN_CELL).findIndex(hasOpenQuote) + 2;
    const cells = height > 1 && parseRecord(texts.slice(index, index + height).join('\n'), separators, false);
    if (cells) return { cells, height };
  }

  const cells = parseRecord(text, separators, false) ?? parseRecord(text, separators, true);
  return { cells: cells ?? plainly(), height: 1 };
}

function hasOpenQuote(text: string): boolean {
  return text.includes('"') && text.split('"').length % 2 === 0;
}

function parseRecord(text: string, delimiter: string[], isLenient: boolean): string[] | null {
  if (text.length > MAX_PARSED_LENGTH) return null;

  try {
    const records = parse(text, { delimiter, ltrim: true, rtrim: !isLenient, relax_quotes: isLenient });
    return records.length === 1 ? (records[0] ?? null) : null;
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}
