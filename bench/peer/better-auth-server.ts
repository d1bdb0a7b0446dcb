import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { bearer, organization } from 'better-auth/plugins';
import { durableDatabase } from './durable-database.js';

const [file, people] = process.argv.slice(2);
const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const options = {
  baseURL: url,
  secret: 'jT4vN8qLw2Zr6Xk0Pd3Hy7Bm1Gs5Fc9A',
  database: durableDatabase(file),
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [bearer(), organization({ membershipLimit: 1_000_000, invitationLimit: 1_000_000 })],
};
await (await getMigrations(options)).runMigrations();

const auth = betterAuth(options);
const { internalAdapter } = await auth.$context;
const accounts = [];

for (let number = 0; number <= Number(people); number++) {
  const email = `person${number}@example.com`;
  const { id } = await internalAdapter.createUser({ email, name: `Person ${number}`, emailVerified: true });
  accounts.push({ id, email, token: (await internalAdapter.createSession(id)).token });
}

server.on('request', toNodeHandler(auth));
process.send?.({ url, accounts });
