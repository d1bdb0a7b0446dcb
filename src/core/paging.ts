import { ID_PATTERN } from './ids.js';
import { MAX_PAGE_SIZE } from './limits.js';
import { invalid } from './refusal.js';

const DEFAULT_PAGE_SIZE = 50;

export interface PageRequest {
  limit?: number;
  cursor?: string;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
  previousCursor: string | null;
}

/** The rows to fetch: those whose key is within `range`, in that `order`. */
export interface Slice {
  range: { gt: string } | { lt: string } | undefined;
  order: 'asc' | 'desc';
  take: number;
}

interface Listing<Item> {
  order: Slice['order'];
  keyOf(item: Item): string;
  fetch(slice: Slice): Promise<Item[]>;
}

/** Pages by key, so that a page costs the same anywhere in a list, and a join or removal skips nobody. */
export async function fetchPage<Item>(request: PageRequest, listing: Listing<Item>): Promise<Page<Item>> {
  const { limit = DEFAULT_PAGE_SIZE, cursor } = request;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE_SIZE) {
    throw invalid('limit', `The limit must be a whole number from 1 to ${MAX_PAGE_SIZE}.`);
  }

  const { key, isBackwards } = readCursor(cursor);
  const order = (listing.order === 'asc') === isBackwards ? 'desc' : 'asc';
  const range = key === undefined ? undefined : order === 'asc' ? { gt: key } : { lt: key };
  const rows = await listing.fetch({ range, order, take: limit + 1 });

  const hasMore = rows.length > limit;
  const items = isBackwards ? rows.slice(0, limit).reverse() : rows.slice(0, limit);
  const [first, last] = [items[0], items.at(-1)];

  return {
    items,
    nextCursor: last && (isBackwards || hasMore) ? `a${listing.keyOf(last)}` : null,
    previousCursor: first && (isBackwards ? hasMore : key) ? `b${listing.keyOf(first)}` : null,
  };
}

/** The same for a short list that is already at hand, in the listing's order. */
export function fetchPageOf<Item>(
  all: Item[],
  request: PageRequest,
  listing: Omit<Listing<Item>, 'fetch'>,
): Promise<Page<Item>> {
  return fetchPage(request, {
    ...listing,
    fetch: async ({ range, order, take }) =>
      (order === listing.order ? all : all.toReversed())
        .filter(
          (item) =>
            !range || ('gt' in range ? listing.keyOf(item) > range.gt : listing.keyOf(item) < range.lt),
        )
        .slice(0, take),
  });
}

/** A cursor is `a` (after) or `b` (before), and a key. */
function readCursor(cursor: string | undefined): { key?: string; isBackwards: boolean } {
  if (cursor === undefined) return { isBackwards: false };

  const key = cursor.slice(1);
  if (!/^[ab]/.test(cursor) || !ID_PATTERN.test(key)) {
    throw invalid('cursor', 'That cursor did not come from this list. Start again without one.');
  }
  return { key, isBackwards: cursor.startsWith('b') };
}
