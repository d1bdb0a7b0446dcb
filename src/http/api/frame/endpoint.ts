import type { z } from 'zod';
import type { RefusalCode } from '../../../core/refusal.js';

export const API_PREFIX = '/api/v1';

/** Like `GET /teams/:team`, below the prefix. */
export type Route = `${'GET' | 'POST' | 'PATCH' | 'DELETE'} /${string}`;

export type ParamsOf<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Record<Name, string> & ParamsOf<Rest>
  : Path extends `${string}:${infer Name}`
    ? Record<Name, string>
    : unknown;

/** What a route takes and gives. Its checks, its handler's types and its entry in OpenAPI all follow from this. */
export interface Endpoint<Query = unknown, Body = unknown, Answer = unknown> {
  summary: string;
  description?: string;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The body may also come as form fields. */
  takesForm?: boolean;
  /** Without one, the status is 204. */
  answer?: z.ZodType<Answer>;
  status?: 201;
  /** Besides those that any route of its kind can give. */
  refusals?: RefusalCode[];
  /** An unknown one counts against the caller’s address. */
  takesInviteToken?: boolean;
}

export interface RegisteredEndpoint extends Endpoint {
  section: string;
  bearer: 'required' | 'optional' | 'unread';
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Every route of the API has one. */
    endpoint?: RegisteredEndpoint;
  }
}
