import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { h } from 'preact';
import { sendPage } from '../../pages/send-page.js';
import type { ServerParts } from '../../server-parts.js';
import { DocsPage, type OpenApiDocument } from '../docs-page.js';
import { type Api, apiSection } from './api.js';
import { describeEndpoint } from './describe-endpoint.js';
import { parseBody } from './parse-body.js';

type Sections = Record<string, (api: Api, parts: ServerParts) => void>;

const DESCRIPTION =
  'Teams, members and invites, under the same rules as in chat. Send an access token or an API key as a bearer token. Times are ISO 8601 in UTC. A list gives a page of items, and a cursor for the next. An error has a stable code, and a detail that says what to do next.';

/** Serves the API's sections, with the document that describes them. Its parser and hooks reach no other route. */
export function serveApi(root: FastifyInstance, parts: ServerParts, sections: Sections): void {
  const { core, site } = parts;

  root.register(async (server) => {
    await server.register(swagger, {
      openapi: {
        openapi: '3.1.0',
        info: { title: 'Usher API', version: '1', description: DESCRIPTION },
        tags: Object.keys(sections).map((name) => ({ name })),
        components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
      },
      transform({ route, url, ...document }) {
        const endpoint = route.config?.endpoint;
        const schema = endpoint ? describeEndpoint(String(route.method), url, endpoint) : { hide: true };

        return jsonSchemaTransform({ ...document, route, url, schema });
      },
    });

    server.removeAllContentTypeParsers();
    server.addContentTypeParser('*', { parseAs: 'buffer' }, parseBody);

    for (const [name, addRoutes] of Object.entries(sections))
      addRoutes(apiSection(server, core, name), parts);

    const options = { config: { access: 'public' } } as const;
    const document = (): object => ({ ...server.swagger(), servers: [{ url: site.baseUrl }] });

    server.get('/openapi.json', options, async () => document());
    server.get('/docs', options, (_request, reply) =>
      sendPage(reply, site, h(DocsPage, document() as OpenApiDocument)),
    );
  });
}
