import { z } from 'zod';
import { ROLES } from '../core/members/roles.js';
import type { Page } from '../core/paging.js';

const ROWS_A_PAGE = 40;

export const Id = z.string().regex(/^[0-9a-zA-Z]{1,40}$/);

export const Role = z.enum(ROLES);

export const Cursor = z.string().optional().describe('The next_cursor of the page before.');

export const Day = z
  .string()
  .regex(/^[0-9]{4}-[0-9]{2}-[0-9]{2}$/)
  .refine((day) => !Number.isNaN(Date.parse(day)));

export const pageAt = (cursor?: string): { limit: number; cursor?: string } => ({
  limit: ROWS_A_PAGE,
  cursor: cursor || undefined,
});

/** Rows are never passed on whole: `show` names each field that the provider gets. */
export function shown<Row>({ items, nextCursor }: Page<Row>, show: (row: Row) => object): object {
  return { items: items.map(show), next_cursor: nextCursor };
}
