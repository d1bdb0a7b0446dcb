import { MAX_PAGE_SIZE } from '../../core/limits.js';
import type { Page, PageRequest } from '../../core/paging.js';
import type { Report } from './operate.js';
import { type Columns, table } from './tables.js';

export async function readAllPages<Item>(read: (page: PageRequest) => Promise<Page<Item>>): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;

  do {
    const page = await read({ limit: MAX_PAGE_SIZE, cursor });
    items.push(...page.items);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);

  return items;
}

/** In JSON it is one of the API's pages, with nothing after it. */
export function listReport<Item>(
  items: Item[],
  toJson: (item: Item) => unknown,
  columns: Columns<Item>,
  whenEmpty: string,
): Report {
  return {
    json: { items: items.map((item) => toJson(item)), next_cursor: null },
    text: items.length > 0 ? table(items, columns) : whenEmpty,
  };
}
