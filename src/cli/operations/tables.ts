import stringWidth from 'string-width';
import { oneLine } from '../../core/user-text.js';

type Cell = string | number | boolean | Date | null | undefined;

/** What to show of an item, by heading. */
export type Columns<Item> = Record<string, (item: Item) => Cell>;

/** An item a row. */
export function table<Item>(items: Item[], columns: Columns<Item>): string {
  const headings = Object.keys(columns).map((heading) => heading.toUpperCase());
  return align([headings, ...items.map((item) => Object.values(columns).map((cellOf) => cellOf(item)))]);
}

/** One item, a column a row. */
export function details<Item>(item: Item, columns: Columns<Item>): string {
  return align(Object.entries(columns).map(([heading, cellOf]) => [heading, cellOf(item)]));
}

function align(rows: Cell[][]): string {
  const measured = rows.map((row) => row.map(textOf).map((text) => ({ text, width: stringWidth(text) })));

  const widths: number[] = [];
  for (const row of measured) {
    for (const [column, { width }] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, width);
  }

  return measured
    .map((row) => row.map(({ text, width }, column) => text + ' '.repeat((widths[column] ?? 0) - width)))
    .map((cells) => cells.join('  ').trimEnd())
    .join('\n');
}

function textOf(cell: Cell): string {
  if (cell instanceof Date) return `${cell.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';

  return oneLine(String(cell ?? '')) || '-';
}
