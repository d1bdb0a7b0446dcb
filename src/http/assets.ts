import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';

const FOLDER = new URL('../../public/', import.meta.url);

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Serves the few files of public/ from memory, so that no request ever names a path on disk. */
export function assetRoutes(server: FastifyInstance): void {
  const assets = new Map(
    readdirSync(FOLDER).map((name) => {
      const body = readFileSync(new URL(name, FOLDER));
      return [name, { body, tag: `"${createHash('sha256').update(body).digest('base64url')}"` }];
    }),
  );

  server.get<{ Params: { name: string } }>(
    '/assets/:name',
    { config: { access: 'public', isRoutine: true } },
    (request, reply) => {
      const { name } = request.params;
      const asset = assets.get(name);
      if (!asset) return reply.callNotFound();

      reply.header('cache-control', 'no-cache').header('etag', asset.tag);
      if (request.headers['if-none-match'] === asset.tag) return reply.code(304).send();

      return reply.type(CONTENT_TYPES[extname(name)] ?? 'application/octet-stream').send(asset.body);
    },
  );
}
