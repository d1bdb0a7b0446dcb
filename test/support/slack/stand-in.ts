import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { BOT_SCOPES } from '../../../src/slack/manifest.js';
import { Events } from './events.js';
import type { SlackButton } from './message-rules.js';
import { OAuth } from './oauth.js';
import { commandEnvelope, type Envelope, pressEnvelope } from './payloads.js';
import { ResponseUrl, type Scene } from './response-urls.js';
import { postSigned, signedRequest } from './signed-http.js';
import { SocketMode } from './socket-mode.js';
import { type Answer, answerCall } from './web-api.js';
import { slackId, Workspace } from './workspace.js';

export const ACK_DEADLINE_MS = 3000;
const PATIENCE_MS = 20_000;

export interface Delivery extends Envelope {
  response: ResponseUrl;
}

/** An HTTP status, or an `ok: false` with `error`. It lasts for `times` calls, or until `mend`. */
export interface Fault {
  status?: number;
  error?: string;
  retryAfterSeconds?: number;
  times?: number;
}

/** Slack on loopback: the Web API, response URLs, and deliveries by Socket Mode or signed HTTP. */
export class SlackStandIn {
  readonly appToken = `xapp-${slackId('')}`;
  readonly signingSecret = slackId('secret');
  readonly manifestScopes: readonly string[] = BOT_SCOPES;
  readonly workspaces: Workspace[] = [];
  /** Each rule of Slack's that the app has broken. */
  readonly violations: string[] = [];
  /** The method of each call so far, or 'response_url'. */
  readonly calls: string[] = [];
  /** In milliseconds, one for each delivery. */
  readonly ackLatencies: number[] = [];

  readonly events = new Events(this);
  readonly oauth = new OAuth(this);

  url = '';
  /** Where deliveries go. While it is unset they go by Socket Mode. */
  requestUrl?: string;
  /** How long each answer takes, after its call has had its effect. */
  delayMs = 0;

  private readonly server = createServer((request, response) => this.serve(request, response));
  readonly sockets = new SocketMode(this.server);

  private readonly responseUrls = new Map<string, ResponseUrl>();
  private readonly faults = new Map<string, Fault>();
  private readonly files = new Map<string, { workspace: Workspace; content: string }>();
  private isDown = false;

  static async start(): Promise<SlackStandIn> {
    const slack = new SlackStandIn();
    await once(slack.server.listen({ port: 0, host: '127.0.0.1', backlog: 2048 }), 'listening');

    slack.url = `http://127.0.0.1:${(slack.server.address() as AddressInfo).port}`;
    return slack;
  }

  addWorkspace(name: string, isInstalled = true): Workspace {
    const workspace: Workspace = new Workspace(name, new Set(), (event) =>
      this.events.send(workspace, event),
    );
    if (isInstalled) workspace.install(this.manifestScopes);

    this.workspaces.push(workspace);
    return workspace;
  }

  /** Gives what to enter in a form's file input. */
  upload(workspace: Workspace, content: string): string {
    const path = `/files-pri/${slackId('F')}/people.csv`;
    this.files.set(path, { workspace, content });
    return JSON.stringify({ size: Buffer.byteLength(content), url_private: this.url + path });
  }

  /** Makes a command to `deliver`. `text` is as Slack sends it, escapes included. */
  command(scene: Scene, command: string, text = ''): Delivery {
    const response = this.issueResponseUrl(scene);
    return { ...commandEnvelope(scene, command, text, this.url + response.path), response };
  }

  /** Makes a press to `deliver`. */
  press(scene: Scene, button: SlackButton): Delivery {
    const response = this.issueResponseUrl(scene);
    return { ...pressEnvelope(scene, button, this.url + response.path), response };
  }

  /** Resolves with what the ack holds. Deliver the same thing again to repeat it. */
  async deliver(envelope: Envelope): Promise<unknown> {
    const sentAt = performance.now();
    const ack = await this.transmit(envelope, PATIENCE_MS);

    const latency = performance.now() - sentAt;
    this.ackLatencies.push(latency);
    if (latency > ACK_DEADLINE_MS) this.violations.push(`An ack took ${Math.round(latency)} ms`);

    return ack;
  }

  /** One attempt at an event: whether it was acked in time. */
  async offer(envelope: Envelope, patienceMs = ACK_DEADLINE_MS): Promise<boolean> {
    if (this.isDown) return false;

    return this.transmit(envelope, patienceMs).then(
      () => true,
      () => false,
    );
  }

  /** `method` is one of the Web API's, 'response_url' or '/openid/connect/keys'. */
  fail(method: string, fault: Fault): void {
    this.faults.set(method, { ...fault });
  }

  mend(method: string): void {
    this.faults.delete(method);
  }

  /** Cuts every connection, and each new one until `comeBack`. The port stays taken. */
  goDown(): void {
    this.isDown = true;
    this.sockets.drop();
    this.server.closeAllConnections();
  }

  comeBack(): void {
    this.isDown = false;
  }

  /** Throws if the app broke a rule at any time. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.goDown();
    await closed;

    if (this.violations.length > 0)
      throw new Error(`Slack's rules were broken:\n${this.violations.join('\n')}`);
  }

  private async transmit({ type, payload }: Envelope, patienceMs: number): Promise<unknown> {
    const signal = AbortSignal.timeout(patienceMs);
    if (!this.requestUrl) return this.sockets.send({ type, payload }, signal);

    const ack = await postSigned(
      this.requestUrl,
      signedRequest({ type, payload }, this.signingSecret),
      signal,
    );
    return ack ? JSON.parse(ack) : {};
  }

  private issueResponseUrl(scene: Scene): ResponseUrl {
    const response = new ResponseUrl(scene, this.violations);
    this.responseUrls.set(response.path, response);
    return response;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      const text = await readText(request);
      if (this.isDown) return void response.destroy();

      const { status, headers, body } = this.answer(request, text);
      if (this.delayMs) await pause(this.delayMs);
      response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
    } catch (error) {
      if (request.complete) this.violations.push(`${request.url} could not be read: ${error}`);
      response.destroy();
    }
  }

  private answer({ method: verb = '', url = '', headers }: IncomingMessage, text: string): Answer {
    const form = Object.fromEntries(new URLSearchParams(text));
    const page = this.oauth.page(verb, new URL(url, this.url), form);
    if (page) return this.takeFault(url) ?? page;

    const file = this.files.get(url);
    if (file) {
      const { tokens, scopes } = file.workspace;
      const mayRead =
        scopes.has('files:read') && tokens.has(headers.authorization?.slice('Bearer '.length) ?? '');
      return mayRead
        ? { status: 200, body: file.content }
        : { status: 302, headers: { location: '/signin' }, body: '' };
    }

    const responseUrl = this.responseUrls.get(url);
    const method = responseUrl ? 'response_url' : /^\/api\/([\w.]+)$/.exec(url)?.[1];
    if (!method || verb !== 'POST') {
      this.violations.push(`Slack has no ${verb} ${url}`);
      return { status: 404, body: 'not_found' };
    }

    this.calls.push(method);
    const token = headers.authorization?.replace(/^Bearer ?/, '') ?? '';

    return this.takeFault(method) ?? responseUrl?.answer(text) ?? answerCall(this, method, token, form);
  }

  private takeFault(method: string): Answer | undefined {
    const fault = this.faults.get(method);
    if (!fault) return undefined;
    if (fault.times !== undefined && --fault.times === 0) this.mend(method);

    const { status = 200, error = 'fatal_error', retryAfterSeconds = 1 } = fault;
    const headers = status === 429 ? { 'retry-after': String(retryAfterSeconds) } : undefined;
    return { status, headers, body: { ok: false, error } };
  }
}
