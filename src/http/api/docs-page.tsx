import type { VNode } from 'preact';
import { Head } from '../pages/head.js';
import { usePath } from '../pages/send-page.js';
import { Fields, type Schema } from './docs-fields.js';

type Content = Record<string, { schema: Schema }>;

interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  tags: string[];
  security?: object[];
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

/** As much of OpenAPI as the page reads. */
export interface OpenApiDocument {
  info: { title: string; description: string };
  servers: { url: string }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
}

const anchorOf = (section: string): string => section.toLowerCase().replaceAll(' ', '-');

export function DocsPage({ info, servers, tags, paths }: OpenApiDocument): VNode {
  const icon = usePath('/assets/icon.svg');
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method, path })),
  );

  return (
    <html lang="en">
      <Head title="API" stylesheets={['docs.css']} />
      <body class="docs">
        <nav aria-label="Sections">
          <p class="brand">
            <img src={icon} alt="" width={20} height={20} />
            Usher
          </p>
          {tags.map(({ name }) => (
            <a href={`#${anchorOf(name)}`}>{name}</a>
          ))}
          <a href={usePath('/openapi.json')}>openapi.json</a>
        </nav>
        <main>
          <h1>{info.title}</h1>
          <p>{info.description}</p>
          <code class="copy">{`curl ${servers[0]?.url}/api/v1/teams -H "Authorization: Bearer $TOKEN"`}</code>
          {tags.map(({ name }) => (
            <section id={anchorOf(name)}>
              <h2>{name}</h2>
              {operations
                .filter((operation) => operation.tags.includes(name))
                .map((operation) => (
                  <OperationEntry {...operation} />
                ))}
            </section>
          ))}
        </main>
      </body>
    </html>
  );
}

function OperationEntry(operation: Operation & { method: string; path: string }): VNode {
  const { method, parameters = [], security = [] } = operation;
  const responses = Object.entries(operation.responses);
  const [status, success] = responses[0] ?? [];
  const bodies = operation.requestBody?.content ?? {};

  const inAddress: Schema = {
    properties: Object.fromEntries(
      parameters.map(({ name, schema, description }) => [name, { ...schema, description }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };

  return (
    <details id={operation.operationId}>
      <summary>
        <span class={`method ${method}`}>{method.toUpperCase()}</span>
        <span class="path">{operation.path}</span>
        <span class="hint">{operation.summary}</span>
      </summary>
      <div class="operation">
        {operation.description && <p>{operation.description}</p>}
        <p class="hint">
          {['Needs no sign-in.', 'Needs a bearer token.', 'A bearer token is optional.'][security.length]}
        </p>

        {parameters.length > 0 && <h3>Path and query</h3>}
        <Fields schema={inAddress} marksRequired />

        {operation.requestBody && <h3>Body: {Object.keys(bodies).join(' or ')}</h3>}
        <Fields schema={bodies['application/json']?.schema} marksRequired />

        <h3>
          Answer: {status}
          {success?.content?.['text/csv'] && ', text/csv'}
        </h3>
        <Fields schema={success?.content?.['application/json']?.schema} />

        <h3>Errors</h3>
        <dl>
          {responses.slice(1).map(([code, { description }]) => (
            <div>
              <dt>{code}</dt>
              <dd>{description}</dd>
            </div>
          ))}
        </dl>
      </div>
    </details>
  );
}
