import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { PROVIDERS, type ProviderId } from '../../../src/assistant-settings.js';
import { ANTHROPIC } from './anthropic-wire.js';
import { OPENAI } from './openai-wire.js';
import { type Heard, type Move, USAGE, type Wire } from './wire.js';

export const MODEL_KEY = 'the-key-of-the-provider';

/** An `ending` for a model that never finishes. */
export const NEVER = new Promise(() => {});

const WIRES = { '/v1/chat/completions': OPENAI, '/v1/messages': ANTHROPIC };

/** A provider on loopback, whose model follows a script. With none left, it says hello. */
export async function startModelServer() {
  const requests: { path: string; headers; body; closed: Promise<unknown> }[] = [];
  const heard: Heard[] = [];
  let moves: Move[] = [];

  const server = createServer(async (request, response) => {
    const { url: path, headers } = request;
    const body = request.method === 'POST' ? await json(request) : undefined;
    const wire: Wire = WIRES[path] ?? (headers['x-api-key'] ? ANTHROPIC : OPENAI);
    const answer = (status: number, content: object) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(content));

    requests.push({ path, headers, body, closed: once(response, 'close') });

    if (wire.keyIn(headers) !== MODEL_KEY)
      return answer(401, wire.error(`Incorrect API key: ${wire.keyIn(headers)}`));
    if (path === '/v1/models') return answer(200, { data: [{ id: 'small:latest' }, { id: 'large:70b' }] });
    if (path === '/v1/embeddings') return answer(200, embeddingsOf(body.input));
    if (!WIRES[path]) return answer(404, wire.error('No such path'));

    try {
      heard.push(wire.read(body, headers));
    } catch (error) {
      return answer(400, wire.error(error.message));
    }

    const move = moves.shift() ?? { text: 'Hello.' };
    if (move.status) return answer(move.status, wire.error(move.message));
    if (move.raw) return response.writeHead(200, { 'content-type': move.raw.type }).end(move.raw.body);
    await play(wire, move, body, response);
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const baseUrl = `http://127.0.0.1:${server.address().port}/v1`;

  return {
    requests,
    heard,

    settings: (provider: ProviderId, model = 'small') => ({
      AI_MODEL: `${provider}:${model}`,
      AI_BASE_URL: baseUrl,
      [PROVIDERS[provider].keyNames[0]]: MODEL_KEY,
    }),

    /** Sets what the model does next, and forgets what it has been sent. */
    script(...next: Move[]) {
      moves = next;
      requests.length = 0;
      heard.length = 0;
    },

    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

async function play(wire: Wire, move: Move, body, response: ServerResponse) {
  const send = (events) =>
    new Promise((sent) => {
      const lines = events.map(
        (event) =>
          `${event.type ? `event: ${event.type}\n` : ''}data: ${event === '[DONE]' ? event : JSON.stringify(event)}\n\n`,
      );
      response.write(lines.join(''), sent);
    });

  response.writeHead(200, { 'content-type': 'text/event-stream' });
  await send([...wire.opening(), ...[move.text ?? []].flat().flatMap(wire.text)]);

  if (move.ending === 'drop') return response.destroy();
  await move.ending;
  await send(move.ending === 'error' ? [wire.error(move.message)] : wire.closing(move, body));
  response.end();
}

/** Texts about computers point one way, and all others another. */
function embeddingsOf(texts: string[]) {
  return {
    data: texts.map((text, index) => ({ index, embedding: /laptop|computer/i.test(text) ? [1, 0] : [0, 1] })),
    usage: { prompt_tokens: USAGE.output },
  };
}
