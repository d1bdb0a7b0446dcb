import type { IncomingMessage } from 'node:http';
import { arrayBuffer } from 'node:stream/consumers';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { fileTooLarge } from '../../core/imports/list-rows.js';
import { invalid } from '../../core/refusal.js';
import { MAX_UPLOAD_BYTES } from '../api/frame/read-upload.js';

/** Lets the routes of `scope` take a form with a file. Its other fields read as those of any form. */
export function readMultipartForms(scope: FastifyInstance, tooLarge = fileTooLarge): void {
  scope.addContentTypeParser(
    'multipart/form-data',
    async (request: FastifyRequest, stream: IncomingMessage) => {
      const { 'content-type': type = '', 'content-length': length } = request.headers;
      // Browsers always give the length, and Node reads no more than that.
      if (!(Number(length) <= MAX_UPLOAD_BYTES)) throw tooLarge();

      const form = await new Response(await arrayBuffer(stream), { headers: { 'content-type': type } })
        .formData()
        .catch(() => {
          throw invalid('file', 'That form did not arrive whole. Choose the file, and send it again.');
        });

      const file = form.get('file');
      const bytes =
        file instanceof Blob && file.size > 0 ? new Uint8Array(await file.arrayBuffer()) : undefined;
      return { ...Object.fromEntries(form), file: bytes, file_name: file instanceof File ? file.name : '' };
    },
  );
}

export function fileIn({ body }: FastifyRequest): Uint8Array | undefined {
  const file = (body as { file?: unknown } | null | undefined)?.file;
  return file instanceof Uint8Array ? file : undefined;
}
