import { type App, isValidSlackRequest, type Receiver } from '@slack/bolt';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { EVENTS_PATH } from './manifest.js';

const MAX_CLOCK_SKEW_SECONDS = 300;

const signatureHeaders = z.object({
  'x-slack-signature': z.string(),
  'x-slack-request-timestamp': z.coerce.number().int(),
});

const payload = z.record(z.string(), z.unknown());

const REFUSALS = {
  401: {
    code: 'unauthenticated',
    detail: 'The signature is wrong or out of date. Check SLACK_SIGNING_SECRET and this machine’s clock.',
  },
  400: { code: 'invalid_input', detail: 'The body is not a delivery that Usher takes from Slack.' },
  503: { code: 'unavailable', detail: 'Usher cannot take this delivery just now. Try again shortly.' },
};

/** Signed HTTP, on Usher's own server. */
export class HttpReceiver implements Receiver {
  private app?: App;
  private isOpen = false;

  constructor(private readonly signingSecret: string) {}

  init(app: App): void {
    this.app = app;
  }

  async start(): Promise<void> {
    this.isOpen = true;
  }

  async stop(): Promise<void> {
    this.isOpen = false;
  }

  routes(server: FastifyInstance): void {
    server.register(async (scope) => {
      // The signature covers the body as it was sent.
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

      scope.post(EVENTS_PATH, { config: { access: 'signed' } }, (request, reply) =>
        this.receive(request, reply),
      );
    });
  }

  private async receive(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const refuse = (status: keyof typeof REFUSALS) => reply.code(status).send(REFUSALS[status]);

    const text = typeof request.body === 'string' ? request.body : '';
    if (!this.isSigned(request, text)) return refuse(401);

    const body = readBody(request, text);
    if (!body) return refuse(400);
    if (body.ssl_check) return reply.send();
    if (body.type === 'url_verification') return reply.send({ challenge: body.challenge });
    if (!this.app || !this.isOpen) return refuse(503);

    let isAcked = false;
    const ack = async (response?: unknown) => {
      isAcked = true;
      reply.send(response);
    };

    // Listeners fail into Bolt's error handler. It throws only at a payload that it cannot classify.
    await this.app.processEvent({ body, ack }).catch(() => {});
    return isAcked ? reply : refuse(body.type === 'event_callback' ? 503 : 400);
  }

  private isSigned(request: FastifyRequest, body: string): boolean {
    const { data: headers } = signatureHeaders.safeParse(request.headers);
    if (!headers) return false;

    // Bolt refuses old timestamps, but not future ones.
    const skew = Math.abs(Date.now() / 1000 - headers['x-slack-request-timestamp']);
    return (
      skew <= MAX_CLOCK_SKEW_SECONDS &&
      isValidSlackRequest({ signingSecret: this.signingSecret, headers, body })
    );
  }
}

/** Events are JSON, commands a form, and presses a form with JSON in its `payload` field. */
function readBody(request: FastifyRequest, text: string): Record<string, unknown> | null {
  try {
    if (request.headers['content-type']?.startsWith('application/json')) {
      return payload.parse(JSON.parse(text));
    }

    const form = Object.fromEntries(new URLSearchParams(text));
    return form.payload === undefined ? form : payload.parse(JSON.parse(form.payload));
  } catch {
    return null;
  }
}
