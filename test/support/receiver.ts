import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A webhook's receiver, on loopback. Set `answer` to have it do other than accept. */
export async function startReceiver() {
  const receiver = {
    url: '',
    posts: [] as { path: string; headers: Record<string, string>; body: string }[],
    answer: (response): unknown => response.end(),
    types: () => receiver.posts.map(({ body }) => JSON.parse(body).type),
  };

  const server = createServer(async (request, response) => {
    receiver.posts.push({ path: request.url, headers: request.headers, body: await text(request) });
    receiver.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());

  receiver.url = `http://127.0.0.1:${server.address().port}/hook`;
  return receiver;
}
