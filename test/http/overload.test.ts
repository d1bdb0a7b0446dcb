import fastify from 'fastify';
import { expect, test } from 'vitest';
import { hashPassword, isPassword } from '../../src/accounts/passwords.js';
import { asRefusal } from '../../src/core/as-refusal.js';
import { shedLoad } from '../../src/http/shed-load.js';
import { MAX_WAITING_WRITES, transact } from '../../src/store/transact.js';
import { outcomeOf, tally } from '../support/cast.js';

function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

test('past its limit the server refuses at once, still answers for its health, and recovers', async () => {
  const [server, work, entered] = [fastify(), gate(), gate()];
  shedLoad(server, 1);
  server.setErrorHandler((error, _request, reply) => reply.code(503).send(error.code));
  server.get('/health', { config: { isRoutine: true } }, async () => 'ok');
  server.get('/work', async () => {
    entered.open();
    await work.opened;
    return 'done';
  });
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  const get = async (path: string) => (await fetch(url + path)).text();

  const first = get('/work');
  await entered.opened;
  expect([await get('/work'), await get('/health')]).toEqual(['unavailable', 'ok']);

  work.open();
  expect([await first, await get('/work')]).toEqual(['done', 'done']);
  await server.close();
});

test('a write past the limit of those waiting is refused, and one after them is taken', async () => {
  const engine = gate();
  const write = transact(() => engine.opened);
  const waiting = Array.from({ length: MAX_WAITING_WRITES }, () => write(async () => {}));

  expect(await write(async () => {}).catch(asRefusal)).toMatchObject({ code: 'unavailable' });

  engine.open();
  await Promise.all(waiting);
  expect(await outcomeOf(write(async () => {}))).toBe('ok');
});

test('passwords do not queue without end', async () => {
  // The cheapest Argon2 hash that there is, so that the queue empties quickly.
  const cheap = '$argon2id$v=19$m=8,t=1,p=1$c29tZXNhbHQ$c29tZWhhc2g';
  const attempts = Array.from({ length: 1_001 }, () => outcomeOf(isPassword(cheap, 'a guess')));

  expect(tally(await Promise.all(attempts))).toEqual({ ok: 1_000, unavailable: 1 });
  expect(await isPassword(await hashPassword('password', 'long enough'), 'long enough')).toBe(true);
});
