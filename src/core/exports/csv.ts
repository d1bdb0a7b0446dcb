import { setImmediate } from 'node:timers/promises';

type Cell = string | Date | null | undefined;

/** What to write of a row, by heading. */
export type CsvColumns<Row> = Record<string, (row: Row) => Cell>;

/** At a cell's start; and after a semicolon or tab, where a spreadsheet set to that separator starts one. */
const BEFORE_FORMULA = /(^|[;\t])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Excel would round a Discord id to 15 digits, and read an invite id like 2345e678 as a power of ten. */
const NUMBER = /^\d+(e\d+)?$/i;

/** CSV as Excel reads it, a page of rows at a time: UTF-8 with its mark, and CRLF. */
export async function* csvChunks<Row>(
  columns: CsvColumns<Row>,
  pages: AsyncIterable<Row[]>,
): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync');
  const options = { record_delimiter: 'windows', quoted_match: /[\r\n]/ } as const;
  const cellsOf = (row: Row): string[] => Object.values(columns).map((cellOf) => inertText(cellOf(row)));

  yield stringify([Object.keys(columns)], { ...options, bom: true });

  for await (const rows of pages) {
    yield stringify(rows.map(cellsOf), options);

    // SQLite answers without a turn of the event loop, which commands need for their acks.
    await setImmediate();
  }
}

/** An apostrophe makes a spreadsheet keep what follows as text. */
function inertText(cell: Cell): string {
  if (cell instanceof Date) return cell.toISOString();
  if (!cell) return '';

  return NUMBER.test(cell) ? `'${cell}` : cell.replace(BEFORE_FORMULA, "$1'");
}
