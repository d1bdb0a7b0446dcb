import { unescape as decodeLeniently } from 'node:querystring';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { invalid, type Refusal } from '../../../core/refusal.js';
import { oneLine } from '../../../core/user-text.js';
import { anyOf } from '../../../core/wording.js';

const MAX_FIELD_LENGTH = 80;

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a JSON object',
};

/** PostgreSQL refuses NUL, and half a surrogate pair has no UTF-8. */
export const isStorable = (text: string): boolean => !text.includes('\0') && text.isWellFormed();

export const UNSTORABLE = 'has a NUL or a broken character. Send well-formed UTF-8';

/** Checks a query or a body, and refuses its first mistake by name. */
export function readInput<Input>(schema: z.ZodType<Input>, given: unknown): Input {
  const result = schema.safeParse(given, { error: complaintAbout });
  if (result.success) return result.data;

  // A misspelt field also shows as a missing one, and its own name is the better clue.
  const { issues } = result.error;
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (unknown) throw refuseField(unknown.keys[0] ?? '', 'is not one that this route takes. Leave it out');

  const [issue] = issues;
  if (!issue?.path.length) throw invalid('body', 'The body must be a JSON object. Put its fields in braces.');

  const subject = issue.path.length > 1 ? 'has an item that ' : '';
  throw refuseField(String(issue.path[0]), subject + issue.message);
}

/** The path and the query, which can hide anything behind a percent sign. */
export function requireReadableUrl({ url, params }: FastifyRequest): void {
  if (!url.includes('%')) return;

  for (const [name, value] of Object.entries(params as Record<string, string>)) {
    if (!isStorable(value)) throw refuseField(name, UNSTORABLE);
  }

  const query = url.includes('?') ? url.slice(url.indexOf('?') + 1) : '';
  for (const pair of query.split('&')) {
    if (!isDecodable(pair)) throw refuseField(decodeLeniently(pair.split('=')[0] ?? ''), UNSTORABLE);
  }
}

function isDecodable(encoded: string): boolean {
  try {
    return isStorable(decodeURIComponent(encoded));
  } catch {
    return false;
  }
}

function refuseField(name: string, complaint: string): Refusal {
  const field = oneLine(name.slice(0, MAX_FIELD_LENGTH));
  return invalid(field, `The field “${field}” ${complaint}.`);
}

/** Completes "The field … ", where the schema has no wording of its own. */
function complaintAbout(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing. Add it';
  if (issue.code === 'invalid_type') return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value') return `must be ${anyOf(issue.values.map(String))}`;

  return 'is out of range. See /docs for what it takes';
}
