import type { ListRow } from '../core/imports/list-rows.js';
import { invalid, type Refusal } from '../core/refusal.js';
import { allOf, quoted } from '../core/wording.js';
import { countSigns, entriesIn, namesSomeone } from './entries.js';
import { type Heading, headingOf, lettersOf } from './headings.js';
import type { Line } from './lines.js';

const MAX_COLUMNS_NAMED = 10;
const SEVERAL =
  'This cell holds more than an address. Give each person a row, with only their address there.';
const ABOVE_HEADER = 'This line is above the header. Move it below, if it is someone to invite.';

/** Where each fact is, counting from 0. */
export interface Columns {
  address?: number;
  role?: number;
  name: number[];
  userIds: number[];
}

export function readHeadedTable(lines: Line[], header: Line, chosen?: string): ListRow[] {
  const headings = header.cells.map(headingOf);
  const under = (heading: Heading): number[] =>
    headings.flatMap((each, column) => (each === heading ? [column] : []));

  const repeated = header.cells.join();
  const body = lines.filter(({ number, cells }) => number > header.number && cells.join() !== repeated);
  const above = lines.filter(({ number }) => number < header.number);

  const [role, secondRole] = under('role');
  if (secondRole !== undefined)
    throw invalid('file', `Two columns give a role: ${describe(under('role'), header)}. Delete one of them.`);

  const columns = {
    address: chosen ? findChosen(chosen, header) : findAddresses(body, header, under),
    role,
    name:
      under('name').length > 0 ? under('name').slice(0, 1) : [...under('firstName'), ...under('lastName')],
    userIds: under('userId'),
  };
  const strays = above.flatMap(({ number, cells }) => {
    const address = cells.find((cell) => /^\S+@\S+$/.test(cell));
    return address ? [{ line: number, address, fault: ABOVE_HEADER }] : [];
  });

  return [...strays, ...body.map((line) => readRow(line, columns))];
}

export function readRow({ number, cells }: Line, columns: Columns): ListRow {
  const filled = (wanted: (number | undefined)[]): string[] =>
    wanted.flatMap((column) => cells[column ?? -1] || []);

  const [cell = ''] = filled([columns.address]);
  if (countSigns(cell) > 2) return { line: number, address: cell, fault: SEVERAL };

  const [entry, another] = entriesIn(cell);
  const userIds = [...(entry?.userIds ?? []), ...filled(columns.userIds)];
  if (another) return { line: number, address: cell, fault: SEVERAL };

  return {
    line: number,
    name: filled(columns.name).join(' ') || entry?.name,
    address: entry?.address,
    userIds: userIds.length > 0 ? userIds : undefined,
    role: filled([columns.role])[0] ?? entry?.role,
  };
}

/** A column headed just "email" wins. Otherwise there must be only one that it could be. */
function findAddresses(
  body: Line[],
  header: Line,
  under: (heading: Heading) => number[],
): number | undefined {
  const holding = columnsWithPeople(body);
  const isEmpty = (column: number): boolean => body.every(({ cells }) => !cells[column]);
  const headed = under('someAddress').filter((column) => holding.includes(column) || isEmpty(column));

  const candidates = [under('address'), headed, holding].find((some) => some.length > 0) ?? [];
  if (candidates.length > 1) throw ambiguous(candidates, header);

  return candidates[0];
}

export function columnsWithPeople(lines: Line[]): number[] {
  const columns = new Set<number>();

  for (const { cells } of lines) {
    for (const [column, cell] of cells.entries()) if (namesSomeone(cell)) columns.add(column);
  }
  return [...columns].sort((one, other) => one - other);
}

export function findChosen(chosen: string, header?: Line): number {
  const headed = header?.cells.findIndex((cell) => lettersOf(cell) === lettersOf(chosen)) ?? -1;
  if (headed >= 0) return headed;
  if (/^[1-9]\d{0,3}$/.test(chosen)) return Number(chosen) - 1;

  const cure = header ? `The columns are ${describe([...header.cells.keys()], header)}` : 'Give its number';
  throw invalid('column', `The list has no column ${quoted(chosen)}. ${cure}.`);
}

export function ambiguous(columns: number[], header?: Line): Refusal {
  const cure = header
    ? 'Head only the right one “email”, or give its heading or number as the column option'
    : 'Give the right one’s number as the column option, or put each address on a line of its own';

  return invalid(
    'column',
    `More than one column holds addresses: ${describe(columns, header)}. Nobody was invited. ${cure}.`,
  );
}

function describe(columns: number[], header?: Line): string {
  const named = columns.slice(0, MAX_COLUMNS_NAMED).map((column) => {
    const heading = header?.cells[column];
    return heading ? `${quoted(heading)} (column ${column + 1})` : `column ${column + 1}`;
  });
  return allOf(named);
}
