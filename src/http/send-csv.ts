import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { CsvFile } from '../core/exports/export-list.js';

/** As a download. A fault part-way breaks the connection, so a short file never passes for a whole one. */
export function sendCsv(reply: FastifyReply, { name, chunks }: CsvFile): FastifyReply {
  const plainName = name.replace(/[^\w.-]/g, '_');

  return reply
    .type('text/csv; charset=utf-8')
    .header(
      'content-disposition',
      `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(name)}`,
    )
    .send(Readable.from(chunks, { objectMode: false }));
}
