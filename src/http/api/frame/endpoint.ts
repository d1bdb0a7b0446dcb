import type { z } from 'zod';
import type { Refusal, RefusalCode } from '../../../core/refusal.js';
import type { Access } from '../../access.js';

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
  /** The body is a file of any type, for `readUpload`. With `body`, JSON is read as that, and a file leaves it undefined. */
  takesFile?: boolean;
  /** For a file past what any route takes, where it is not a list of people. */
  tooLarge?(): Refusal;
  /** Without one, the status is 204. */
  answer?: z.ZodType<Answer>;
  /** The handler gives a `CsvFile`, which is streamed in place of JSON. */
  givesCsv?: boolean;
  /** The handler sends Server-Sent Events on its `reply`. */
  givesEvents?: boolean;
  status?: 201;
  /** When it answers 204 in place of its answer. Its handler then gives `undefined`. */
  emptyWhen?: string;
  /** Besides those that any route of its kind can give. */
  refusals?: RefusalCode[];
  /** An unknown one counts against the caller’s address. */
  takesInviteToken?: boolean;
}

export interface RegisteredEndpoint extends Endpoint {
  section: string;
  access: Access;
  bearer: 'required' | 'optional' | 'unread';
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Every route of the API has one. */
    endpoint?: RegisteredEndpoint;
  }
}
