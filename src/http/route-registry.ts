import type { FastifyInstance } from 'fastify';
import { ACCESS } from './access.js';

export interface ListedRoute {
  method: string;
  path: string;
  /** Who may call it. */
  access: string;
  summary: string | null;
}

declare module 'fastify' {
  interface FastifyInstance {
    /** Every route, as it was registered. */
    listRoutes(): ListedRoute[];
  }
}

/** Keeps the list of routes, and refuses to start with one that does not say who may call it. */
export function recordRoutes(server: FastifyInstance): void {
  const routes: ListedRoute[] = [];

  server.addHook('onRoute', ({ method: methods, url: path, config }) => {
    if (!config?.access) throw new Error(`The route ${path} does not say who may call it`);

    for (const method of [methods].flat().filter((each) => each !== 'HEAD'))
      routes.push({ method, path, access: ACCESS[config.access], summary: config.endpoint?.summary ?? null });
  });
  server.decorate('listRoutes', () => routes.toSorted((one, other) => one.path.localeCompare(other.path)));
}
