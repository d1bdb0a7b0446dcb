import type { FastifyRequest } from 'fastify';
import { MAX_IMPORT_BYTES } from '../../../core/limits.js';
import { invalid } from '../../../core/refusal.js';

/** The file, and room for the multipart around it. */
export const MAX_UPLOAD_BYTES = MAX_IMPORT_BYTES + 16 * 1024;

interface Upload {
  content: Uint8Array | string;
  fileName?: string;
  fields: Record<string, unknown>;
}

export const isMultipart = (type: string): boolean => /^multipart\/form-data/i.test(type);

export function readMultipart(field: string, body: Buffer, type: string): Promise<FormData> {
  return new Response(new Uint8Array(body), { headers: { 'content-type': type } }).formData().catch(() => {
    throw invalid(field, 'The multipart body is broken. Check its boundary.');
  });
}

/** The file of a route that takes one: the body itself, or the one part of a multipart body besides `fieldNames`. */
export async function readUpload(
  { body, headers }: FastifyRequest,
  fieldNames: string[] = [],
): Promise<Upload> {
  const type = headers['content-type'] ?? '';
  if (!Buffer.isBuffer(body))
    throw invalid('file', 'The body is empty. Send the file as the body, or as multipart.');
  if (!isMultipart(type)) return { content: body, fields: {} };

  const form = await readMultipart('file', body, type);
  const fields = Object.fromEntries([...form].filter(([name]) => fieldNames.includes(name)));
  for (const name of fieldNames) form.delete(name);

  // A second part may be `dry_run`, which must not be overlooked.
  const [part, another] = form.values();
  if (part === undefined || another !== undefined)
    throw invalid('file', 'The body must have one part, the file. Put the options in the query.');

  if (typeof part === 'string') return { content: part, fields };

  return { content: new Uint8Array(await part.arrayBuffer()), fileName: part.name, fields };
}
