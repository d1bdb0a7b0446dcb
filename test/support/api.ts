import { Ajv2020 } from 'ajv/dist/2020.js';
import { insertAccount } from '../../src/accounts/create-account.js';
import { openSignIn, VISITOR } from '../../src/accounts/sign-ins.js';
import { makeChange } from '../../src/core/core.js';
import { startUsher } from './usher.js';

export const PUBLIC_URL = 'https://usher.example.com';

const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false });
const validators = new Map();

/** Many routes share a schema, and compiling one is slow. */
function validatorOf(schema: object) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile(schema));
  return validators.get(key);
}

/** `null` is nobody. */
export type Caller = { token: string } | null;

/** A real instance with no chat platform. */
export async function startApi(env: Record<string, string> = {}) {
  const usher = await startUsher({ env: { PUBLIC_URL, RATE_LIMITS: 'off', ...env } });
  return { usher, ...(await apiOf(usher)) };
}

/** A client that fails on any answer that the OpenAPI document does not describe. */
export async function apiOf(usher: Awaited<ReturnType<typeof startUsher>>) {
  const document = await (await fetch(`${usher.url}/openapi.json`)).json();
  let accounts = 0;

  const operations = Object.entries(document.paths).flatMap(([template, methods]) =>
    Object.entries(methods).map(([method, operation]) => {
      const path = template.replace('/api/v1', '').replace(/\{(\w+)\}/g, ':$1');
      const route = `${method.toUpperCase()} ${path}`;
      return { ...operation, route, pattern: new RegExp(`^${route.replace(/:\w+/g, '[^/?]+')}(\\?|$)`) };
    }),
  );

  function requireDocumented(line: string, status: number, body: unknown) {
    const matches = operations.filter(({ pattern }) => pattern.test(line));
    const [operation] = matches.sort((a, b) => a.route.split(':').length - b.route.split(':').length);
    if (!operation) return;

    const described = operation.responses[status];
    const schema = described?.content && Object.values(described.content)[0].schema;
    if (described && (schema ? validatorOf(schema)(body) : body === undefined)) return;

    throw new Error(`${line} gave an undocumented ${status}: ${JSON.stringify(body)}`);
  }

  /** Sends a body as it is. `line` is like `POST /teams?x=1`. */
  async function send(caller: Caller, line: string, body?: BodyInit, headers: Record<string, string> = {}) {
    const [method, path] = line.split(' ');
    const response = await fetch(`${usher.url}/api/v1${path}`, {
      method,
      body,
      headers: { ...(caller && { authorization: `Bearer ${caller.token}` }), ...headers },
    });

    const text = await response.text();
    const isText = /^text\/(csv|event-stream)/.test(response.headers.get('content-type') ?? '');
    const answer = isText ? text : text ? JSON.parse(text) : undefined;
    requireDocumented(line, response.status, answer);

    const outcome = [response.status, answer?.code, answer?.field].filter(Boolean).join(' ');
    return { status: response.status, headers: response.headers, body: answer, outcome };
  }

  /** Like many clients, it names JSON even when it has no body. */
  const call = (caller: Caller, line: string, body?: unknown) =>
    send(caller, line, JSON.stringify(body), { 'content-type': 'application/json' });

  return {
    operations,
    send,
    call,

    /** The body of a call that must succeed. */
    async ok(caller: Caller, line: string, body?: unknown) {
      const answer = await call(caller, line, body);
      if (answer.status >= 300) throw new Error(`${line}: ${JSON.stringify(answer.body)}`);
      return answer.body;
    },

    /** Someone verified and signed in, with no password, since hashing is slow. */
    addUser(fullName: string, role: 'user' | 'moderator' | 'admin' = 'user') {
      const email = `${fullName.toLowerCase()}${++accounts}@example.com`;

      return makeChange(usher.core, VISITOR, async (change) => {
        const draft = { email, fullName, passwordHash: null };
        const { personId } = await insertAccount(change, draft, { isVerified: true, role });
        return { id: personId, email, token: await openSignIn(change, { personId }) };
      });
    },
  };
}
