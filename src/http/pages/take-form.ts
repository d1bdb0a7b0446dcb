import type { FastifyReply, FastifyRequest } from 'fastify';
import type { VNode } from 'preact';
import { z } from 'zod';
import { orRefusal, Refusal } from '../../core/refusal.js';
import type { Site } from '../../core/site.js';
import { STATUS_OF } from '../statuses.js';
import { sendPage } from './send-page.js';

const Body = z.record(z.string(), z.string().catch('')).catch({});

/** A form's text by field. What is missing, or is not text, is empty, and the rules refuse that by name. */
export type Typed = (field: string) => string;

export interface Refused {
  refusal: Refusal;
  typed: Typed;
}

export function typedIn(request: FastifyRequest): Typed {
  const fields = new Map(Object.entries(Body.parse(request.body)));
  return (field) => fields.get(field) ?? '';
}

interface Steps {
  act(): Promise<FastifyReply>;
  /** The form's page once more. Where that page has gone too, its own refusal is the answer. */
  again(refused: Refused): VNode | Promise<VNode>;
}

/** Acts on a form, or shows it again with the refusal and its status. */
export async function takeForm(
  reply: FastifyReply,
  site: Site,
  { act, again }: Steps,
): Promise<FastifyReply> {
  const refusal = await orRefusal(act());
  if (!(refusal instanceof Refusal)) return reply;

  const page = await again({ refusal, typed: typedIn(reply.request) });
  const { retryAfterSeconds } = refusal.extra;
  if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);

  return sendPage(reply.code(STATUS_OF[refusal.code]), site, page);
}
