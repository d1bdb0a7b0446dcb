import { z } from 'zod';
import { MAX_PAGE_SIZE } from '../../../core/limits.js';
import { ROLES } from '../../../core/members/roles.js';
import type { Page } from '../../../core/paging.js';
import { isStorable, UNSTORABLE } from '../frame/read-input.js';

// These check types alone. Lengths and ranges are rules, and the core refuses them in its own words.

export const Text = z.string().refine(isStorable, UNSTORABLE);

export const Role = z.enum(ROLES);

export const Flag = z.stringbool({ error: 'must be true or false' });

const NO_TIME = 'must be a real time with its zone, like 2030-01-31T09:00:00Z';

export const UtcTime = z.iso.datetime({ offset: true, error: NO_TIME }).transform((text) => new Date(text));

export const PageQuery = z.object({
  limit: z.coerce.number().optional().describe(`From 1 to ${MAX_PAGE_SIZE}; 50 by default.`),
  cursor: Text.optional().describe('The next_cursor of the page before.'),
});

interface List<Item> {
  items: Item[];
  next_cursor: string | null;
}

export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next_cursor: z.ZodNullable<z.ZodString> }> {
  return z.object({
    items: z.array(item),
    next_cursor: z.string().nullable().describe('null on the last page.'),
  });
}

export function listJson<Row, Item>(page: Page<Row>, toJson: (row: Row) => Item): List<Item> {
  return { items: page.items.map((row) => toJson(row)), next_cursor: page.nextCursor };
}
