import { MAX_IMPORT_ROWS } from '../core/limits.js';
import { invalid, type Refusal } from '../core/refusal.js';
import { oneLine } from '../core/user-text.js';

/** How far down a header is looked for. */
export const MAX_LINES_ABOVE_ROWS = 50;

/** Reading stops here: the list is too long, whatever the rest holds. */
export const MAX_LINES = MAX_IMPORT_ROWS + MAX_LINES_ABOVE_ROWS;

/** A row of a file that is not empty. Its number is the one that an editor or a spreadsheet shows. */
export interface Line {
  number: number;
  cells: string[];
}

/** Without the empty cells at its end, or `null` if that leaves none. */
export function toLine(number: number, rawCells: string[]): Line | null {
  const cells = rawCells.slice(0, rawCells.findLastIndex(Boolean) + 1).map(cleanCell);
  cells.length = cells.findLastIndex(Boolean) + 1;

  return cells.length > 0 ? { number, cells } : null;
}

/** Also undoes the ways in which a cell is marked as text: `="…"`, `'…'` and a leading apostrophe. */
function cleanCell(cell: string): string {
  if (!cell) return cell;

  const plain =
    /^[ -~]*$/.test(cell) && !cell.includes('  ')
      ? cell.trim()
      : oneLine(cell.replace(/[\u00ad\u200e\u200f]/g, ''));
  return plain.replace(/^="(.*)"$|^'([^<>]*)'$|^'(?![^']*' ?<)(.*)$/, '$1$2$3');
}

export function notAList(why: string): Refusal {
  return invalid(
    'file',
    `That is not a list of people. ${why}. Give a CSV, TSV or xlsx file, or plain text, with an address a row.`,
  );
}
