import type { ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';

/** A client that is further behind than this is cut off. Browsers then connect again. */
const MAX_UNSENT_BYTES = 256 * 1024;

export interface EventStream {
  send(event: string, data: unknown): void;
  /** Says nothing, but keeps proxies from closing the connection, and finds a client that has vanished. */
  ping(): void;
  end(): void;
  /** Aborts when the stream has closed, from either side. */
  closed: AbortSignal;
}

/** Turns a reply into Server-Sent Events. */
export function openEventStream(reply: FastifyReply): EventStream {
  reply.headers({ 'content-type': 'text/event-stream; charset=utf-8', 'x-accel-buffering': 'no' }).hijack();
  for (const [name, value] of Object.entries(reply.getHeaders())) reply.raw.setHeader(name, value ?? '');

  // So that a stopping server need not wait for the socket to time out.
  reply.raw.setHeader('connection', 'close').flushHeaders();
  return eventStreamOn(reply.raw);
}

export function eventStreamOn(response: ServerResponse): EventStream {
  const closing = new AbortController();
  if (response.destroyed) closing.abort();
  response.on('close', () => closing.abort());

  function write(text: string): void {
    if (closing.signal.aborted) return;

    response.write(text);
    if (response.writableLength <= MAX_UNSENT_BYTES) return;

    closing.abort();
    response.destroy();
  }

  return {
    closed: closing.signal,
    send: (event, data) => write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`),
    ping: () => write(':\n\n'),

    end() {
      closing.abort();
      // What a client has not read by now would otherwise be held for as long as it likes.
      if (response.writableLength > 0 && response.writableNeedDrain) response.destroy();
      else response.end();
    },
  };
}
