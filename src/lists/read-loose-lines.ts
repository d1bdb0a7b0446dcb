import { type ListRow, readRole, requireFewEnoughRows, tooManyRows } from '../core/imports/list-rows.js';
import { countSigns, entriesIn, MAX_SIGNS, namesSomeone } from './entries.js';
import type { Line } from './lines.js';
import { ambiguous, columnsWithPeople, findChosen, readRow } from './read-table.js';

/** How many columns are searched for roles. */
const MAX_BARE_COLUMNS = 10;

/** Lines with no header that Usher knows: a bare table, or a list as it is pasted from a mail or a chat. */
export function readLooseLines(all: Line[], chosen?: string): ListRow[] {
  // What comes before the first address is a title or a header, unless it looks like a mistyped address.
  const start = all.findIndex(({ cells }) => cells.some((cell) => /\S@|^\S+\.[a-z]{2,}$/i.test(cell)));
  const lines = all.slice(Math.max(start, 0));
  const header = all[start - 1];
  const holding = columnsWithPeople(lines);

  if (chosen) return readBareTable(lines, findChosen(chosen, header));
  if (holding.length > 1 && isTable(lines, header)) throw ambiguous(holding, header);

  if (lines.reduce((sum, { cells }) => sum + countSigns(cells.join()), 0) > MAX_SIGNS) throw tooManyRows();

  const [only = 0] = holding;
  const isOneEach = holding.length === 1 && lines.every(({ cells }) => isOneEntry(cells, only));
  if (isOneEach) return readBareTable(lines, only);

  const rows: ListRow[] = [];
  for (const line of lines) {
    for (const row of readPasted(line)) requireFewEnoughRows(rows.push(row));
  }
  return rows;
}

function isOneEntry(cells: string[], column: number): boolean {
  const [entry, another] = entriesIn(cells[column] ?? '');
  return !another && !(entry?.name && column > 0);
}

/** Rows of one shape. A pasted list has ragged lines, or `Name <address>`. */
function isTable(lines: Line[], header?: Line): boolean {
  const shapes = lines.map(({ cells }) => cells.map(namesSomeone).join());
  const isHeaded = header?.cells.length === lines[0]?.cells.length;
  if (lines.some(({ cells }) => cells.some((cell) => cell.includes('<')))) return false;

  const hasTwo = (line: Line): boolean => line.cells.filter(namesSomeone).length > 1;
  const hasWords = (line: Line): boolean => line.cells.some((cell) => cell && !namesSomeone(cell));
  if (!lines.some(hasTwo)) return false;

  return isHeaded || (lines.length > 1 && (new Set(shapes).size === 1 || lines.every(hasWords)));
}

function readBareTable(lines: Line[], address: number): ListRow[] {
  const width = lines.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const others = [...Array(Math.min(width, MAX_BARE_COLUMNS)).keys()].filter((column) => column !== address);

  const role = others.find((column) => {
    const filled = lines.flatMap(({ cells }) => cells[column] || []);
    return filled.length > 0 && filled.filter(readRole).length >= filled.length / 2;
  });
  const name = others.filter((column) => column !== role).slice(0, 1);

  return lines.map((line) => readRow(line, { address, role, name, userIds: [] }));
}

function readPasted({ number, cells }: Line): ListRow[] {
  const rows: ListRow[] = [];
  const isOnePerson = cells.filter(namesSomeone).length === 1;
  let surname = '';

  for (const [column, cell] of cells.entries()) {
    const last = rows.at(-1);
    const isWords = !namesSomeone(cell);

    if (last && readRole(cell)) last.role = cell;
    // Mail programs leave the comma of "Müller, Zoë <zoe@example.com>" unquoted.
    else if (isWords && cell && /^[^<@]+<[^@]/.test(cells[column + 1] ?? '')) surname = `${cell}, `;
    else if (!isWords || !isOnePerson) {
      for (const entry of entriesIn(surname + cell)) rows.push({ line: number, ...entry });
      surname = '';
    }
  }
  return rows;
}
