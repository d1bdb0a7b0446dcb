import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { demand, Refusal, Violation } from './refusal.js';
import { checkAgainstSpec } from './spec.js';
import type { World } from './world.js';

export interface Route {
  /** The method and the path as the spec writes it: `POST /channels/{channel_id}/messages`. */
  name: string;
  /** It checks a credential of its own in place of the bot's token. */
  isOpen?: boolean;
  /** Its body is a form, and the spec does not describe it. */
  takesForm?: boolean;
  /** Gives the answer's body, or nothing for a 204. */
  handle(request: Call): unknown;
}

interface Call {
  params: string[];
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: never;
  receivedAt: number;
}

/** What a route gives for a status other than 200 and 204. */
export class WithStatus {
  constructor(
    readonly status: number,
    readonly body: unknown,
  ) {}
}

export interface Fault {
  status: number;
  retryAfterSeconds?: number;
  /** The request takes effect, and only its answer fails. */
  isAfterEffect?: boolean;
}

type Answer = { status: number; body?: unknown; headers?: Record<string, string> };

export class RestServer {
  /** The names of the routes called, in order. */
  readonly calls: string[] = [];
  isDown = false;
  /** How long each answer takes, after its call has had its effect. */
  delayMs = 0;
  private readonly faults = new Map<string, Fault[]>();
  private readonly routes;

  constructor(
    private readonly world: World,
    routes: Route[],
  ) {
    this.routes = routes.map((route) => ({
      ...route,
      pattern: new RegExp(`^${route.name.replace(' ', ' /api/v10').replace(/\{\w+\}/g, '([^/]+)')}$`),
    }));
  }

  failNext(route: string, fault: Fault): void {
    if (!this.routes.some(({ name }) => name === route)) throw new Error(`There is no route ${route}.`);
    this.faults.set(route, [...(this.faults.get(route) ?? []), fault]);
  }

  /** Drops the faults that are still to come. */
  mend(): void {
    this.faults.clear();
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const sent = await text(request).catch(() => null);
    if (sent === null) return;

    const { status, body, headers } = this.isDown ? failure({ status: 503 }) : this.answer(request, sent);
    if (this.delayMs) await pause(this.delayMs);
    response.writeHead(status, {
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...headers,
    });
    response.end(JSON.stringify(body));
  }

  private answer(request: IncomingMessage, sent: string): Answer {
    const receivedAt = performance.now();
    const line = `${request.method} ${decodeURIComponent(request.url?.split('?')[0] ?? '')}`;

    try {
      const route = this.routes.find(({ pattern }) => pattern.test(line));
      if (!route) throw new Violation(404, 0, '404: Not Found');

      this.calls.push(route.name);
      if (!route.isOpen && request.headers.authorization !== `Bot ${this.world.token}`) {
        throw new Refusal(401, 0, '401: Unauthorized');
      }

      const fault = this.faults.get(route.name)?.shift();
      if (fault && !fault.isAfterEffect) return failure(fault);

      const [method = '', path = ''] = route.name.split(' ');
      const { headers } = request;
      const type = route.takesForm ? 'application/x-www-form-urlencoded' : 'application/json';
      demand(!sent || headers['content-type']?.startsWith(type), `the body is ${type}`);

      const parse = route.takesForm ? (form: string) => new URLSearchParams(form) : JSON.parse;
      const body = (sent ? parse(sent) : undefined) as never;
      if (!route.takesForm) checkAgainstSpec(method, path, body);

      const params = route.pattern.exec(line)?.slice(1) ?? [];
      const query = new URLSearchParams(request.url?.split('?')[1]);
      const result = route.handle({ params, query, headers, body, receivedAt });
      if (fault) return failure(fault);
      return result instanceof WithStatus
        ? result
        : { status: result === undefined ? 204 : 200, body: result };
    } catch (error) {
      const refusal = error instanceof Refusal ? error : new Violation(500, 0, String(error));
      if (refusal instanceof Violation) this.world.violations.push(`${line}: ${refusal.message}`);
      return { status: refusal.status, body: { code: refusal.code, message: refusal.message } };
    }
  }
}

function failure({ status, retryAfterSeconds = 1 }: Fault): Answer {
  if (status !== 429) return { status, body: { code: 0, message: `${status}: Error` } };

  return {
    status,
    body: { message: 'You are being rate limited.', retry_after: retryAfterSeconds, global: false },
    headers: { 'retry-after': String(retryAfterSeconds), 'x-ratelimit-scope': 'user' },
  };
}
