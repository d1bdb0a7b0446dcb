import type { FastifyReply } from 'fastify';
import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { renderToString } from 'preact-render-to-string';
import type { Site } from '../../core/site.js';

const BasePath = createContext('');

/** One of Usher's paths as a browser must ask for it: `PUBLIC_URL` may have a path of its own. */
export function usePath(path: string): string {
  return useContext(BasePath) + path;
}

export function basePath(site: Site): string {
  return new URL(site.baseUrl).pathname.replace(/\/$/, '');
}

export function sendPage(reply: FastifyReply, site: Site, page: ComponentChildren): FastifyReply {
  const html = renderToString(<BasePath.Provider value={basePath(site)}>{page}</BasePath.Provider>);
  return reply.type('text/html; charset=utf-8').send(`<!doctype html>${html}`);
}
