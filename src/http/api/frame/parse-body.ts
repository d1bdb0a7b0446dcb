import { isUtf8 } from 'node:buffer';
import { parse as parseForm } from 'node:querystring';
import type { FastifyRequest } from 'fastify';
import { invalid } from '../../../core/refusal.js';
import { isMultipart, readMultipart } from './read-upload.js';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const FORM_TYPE = /^application\/x-www-form-urlencoded\s*(;|$)/i;

/** An empty body is no body, whatever its type: many clients name one on every request. */
export async function parseBody(request: FastifyRequest, bytes: Buffer): Promise<unknown> {
  if (bytes.length === 0) return undefined;

  const { endpoint } = request.routeOptions.config;
  const type = request.headers['content-type'] ?? '';
  if (endpoint?.takesFile && !(endpoint.body && JSON_TYPE.test(type))) return bytes;

  if (endpoint?.takesForm && isMultipart(type))
    return Object.fromEntries(await readMultipart('body', bytes, type));

  const isForm = endpoint?.takesForm && FORM_TYPE.test(type);
  if (!isForm && !JSON_TYPE.test(type))
    throw invalid('content-type', 'The body must be JSON. Send it with “Content-Type: application/json”.');
  if (!isUtf8(bytes)) throw invalid('body', 'The body is not UTF-8. Encode it so, and send it again.');

  const text = bytes.toString().replace(/^\ufeff/, '');
  if (isForm) return parseForm(text);

  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the body, which may hold a password.
    throw invalid('body', 'The body is not valid JSON. Check its quotes, commas and brackets.');
  }
}
