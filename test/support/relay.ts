import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** The network between Usher and the test's database. Its `url` leads to the same place as the one given. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const destination = { host: url.hostname, port: Number(url.port || 5432) };
  const sockets = new Set<Socket>();
  let isFrozen = false;
  let lastWord: string | undefined;

  const server = createServer((near) => {
    const far = connect(destination);
    let isCut = false;

    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    }
    near.on('close', () => isFrozen || far.end());
    far.on('close', () => isFrozen || near.end());

    near.on('data', (data) => {
      if (lastWord && data.includes(lastWord)) [isCut, lastWord] = [true, undefined];
      if (!isFrozen) far.write(data);
    });
    far.on('data', (data) => {
      if (isCut) near.destroy();
      else if (!isFrozen) near.write(data);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  function cut() {
    for (const socket of sockets) socket.destroy();
  }
  onTestFinished(() => {
    server.close();
    cut();
  });

  return {
    url: url.href,
    /** The next statement with this word arrives, and its answer does not. */
    cutAfter(word: string) {
      lastWord = word;
    },
    /** Nothing gets through, not even word that a connection has ended. */
    freeze() {
      isFrozen = true;
    },
    thaw() {
      cut();
      isFrozen = false;
    },
  };
}
