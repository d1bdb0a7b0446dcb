import type { FastifySchema } from 'fastify';
import { z } from 'zod';
import type { RefusalCode } from '../../../core/refusal.js';
import { STATUS_OF } from '../../statuses.js';
import { API_PREFIX, type RegisteredEndpoint } from './endpoint.js';

const PARAMS: Record<string, string> = {
  team: 'A team’s id or slug.',
  token: 'The secret at the end of an invite’s link.',
  person_id: 'A member’s id.',
};

const FILE_BODY = {
  consumes: ['application/octet-stream', 'text/csv', 'multipart/form-data'],
  body: z.string().meta({ format: 'binary' }),
};

/** A route's entry in the OpenAPI document, in zod. Built only when the document is asked for. */
export function describeEndpoint(method: string, url: string, endpoint: RegisteredEndpoint): FastifySchema {
  const { summary, description, section, bearer, query, body } = endpoint;
  const params = [...url.matchAll(/:(\w+)/g)].map(([, name = '']) => name);
  const words = url
    .slice(API_PREFIX.length)
    .replace(/[^a-z]+(.)/g, (_, first: string) => first.toUpperCase());

  return {
    operationId: method.toLowerCase() + words,
    summary,
    description,
    tags: [section],
    security: { required: [{ bearer: [] }], optional: [{}, { bearer: [] }], unread: [] }[
      bearer
    ] as FastifySchema['security'],
    consumes: endpoint.takesForm ? ['application/x-www-form-urlencoded', 'application/json'] : undefined,
    params: z.object(
      Object.fromEntries(params.map((name) => [name, z.string().describe(PARAMS[name] ?? 'Its id.')])),
    ),
    querystring: query,
    body,
    ...(endpoint.takesFile && (body ? { consumes: ['application/json', 'multipart/form-data'] } : FILE_BODY)),
    response: {
      ...describeSuccess(endpoint),
      ...(endpoint.emptyWhen && { 204: z.undefined().describe(endpoint.emptyWhen) }),
      ...describeRefusals(refusalsOf(method, url, endpoint)),
    },
  };
}

function describeSuccess({ answer, status, givesCsv, givesEvents }: RegisteredEndpoint): object {
  const text = (type: string, description: string): object => ({
    200: { description, content: { [type]: { schema: z.string() } } },
  });

  if (answer) return { [status ?? 200]: answer.describe('Done.') };
  if (givesCsv) return text('text/csv', 'The file.');
  if (givesEvents) return text('text/event-stream', 'The events.');

  return { 204: z.undefined().describe('Done.') };
}

function refusalsOf(method: string, url: string, endpoint: RegisteredEndpoint): Set<RefusalCode> {
  const codes = new Set<RefusalCode>(endpoint.refusals).add('invalid_input').add('unavailable');

  if (endpoint.bearer !== 'unread') codes.add('unauthenticated');
  if (endpoint.access === 'instanceAdmin') codes.add('forbidden');
  if (url.includes(':team')) codes.add('not_found');
  if (method !== 'GET') codes.add('too_large');
  if (endpoint.takesInviteToken) codes.add('invite_not_found').add('rate_limited');
  return codes;
}

function describeRefusals(codes: Set<RefusalCode>): Record<number, z.ZodType> {
  const responses: Record<number, z.ZodType> = {};

  for (const status of new Set([...codes].map((code) => STATUS_OF[code]))) {
    const alike = [...codes].filter((code) => STATUS_OF[code] === status);

    responses[status] = z
      .object({
        code: z.enum(alike),
        detail: z.string().describe('What happened, and what to do next.'),
        field: z.string().optional().describe('The field at fault.'),
        invite_id: z.string().optional().describe('The invite that was made, but not sent.'),
      })
      .describe(alike.join(', '));
  }
  return responses;
}
