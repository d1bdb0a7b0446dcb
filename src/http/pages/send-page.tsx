import type { FastifyReply } from 'fastify';
import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { renderToString } from 'preact-render-to-string';
import type { Site } from '../../core/site.js';
import { formTokenFor } from '../browser/form-guard.js';

const Surroundings = createContext<{ base: string; signInToken?: string }>({ base: '' });

/** One of Usher's paths as a browser must ask for it: `PUBLIC_URL` may have a path of its own. */
export function usePath(path: string): string {
  return useContext(Surroundings).base + path;
}

export function useFormToken(): string | undefined {
  const { signInToken } = useContext(Surroundings);
  return signInToken ? formTokenFor(signInToken) : undefined;
}

export function basePath(site: Site): string {
  return new URL(site.baseUrl).pathname.replace(/\/$/, '');
}

export function sendPage(reply: FastifyReply, site: Site, page: ComponentChildren): FastifyReply {
  const surroundings = { base: basePath(site), signInToken: reply.request.signInToken };
  const html = renderToString(<Surroundings.Provider value={surroundings}>{page}</Surroundings.Provider>);

  return reply.type('text/html; charset=utf-8').send(`<!doctype html>${html}`);
}
