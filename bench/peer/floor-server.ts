// The least that a durable redemption can cost: five prepared statements and a commit, with no rule and no sign-in.
import { createHash } from 'node:crypto';
import fastify from 'fastify';
import { durableDatabase } from './durable-database.js';

const database = durableDatabase(process.argv[2]);
database.exec(`
  CREATE TABLE team (id INTEGER PRIMARY KEY, members INTEGER);
  CREATE TABLE invite (hash TEXT PRIMARY KEY, team INTEGER, uses INTEGER);
  CREATE TABLE member (team INTEGER, person TEXT, PRIMARY KEY (team, person));
  CREATE TABLE audit (team INTEGER, person TEXT, at INTEGER);`);

const hashOf = (token: string) => createHash('sha256').update(token).digest('hex');
const find = database.prepare('SELECT team FROM invite WHERE hash = ?').pluck();
const spend = database.prepare('UPDATE invite SET uses = uses + 1 WHERE hash = ? AND uses < 1');
const add = database.prepare('INSERT INTO member VALUES (?, ?)');
const count = database.prepare('UPDATE team SET members = members + 1 WHERE id = ?');
const record = database.prepare('INSERT INTO audit VALUES (?, ?, ?)');

const redeem = database.transaction((hash: string, person: string) => {
  const team = find.get(hash);
  if (spend.run(hash).changes === 0) throw new Error('Used up');

  add.run(team, person);
  count.run(team);
  record.run(team, person, Date.now());
  return { outcome: 'joined', team };
});

const makeTeam = database.transaction((people: number) => {
  const team = database.prepare('INSERT INTO team (members) VALUES (0)').run().lastInsertRowid;
  const tokens = Array.from({ length: people }, (_, number) => `${team}-${number}`);
  for (const token of tokens)
    database.prepare('INSERT INTO invite VALUES (?, ?, 0)').run(hashOf(token), team);
  return tokens;
});

const server = fastify();
server.post<{ Body: { people: number } }>('/teams', async ({ body }) => makeTeam(body.people));
server.post<{ Params: { token: string } }>('/accept/:token', async ({ params: { token } }) =>
  redeem.immediate(hashOf(token), token),
);

process.send?.({ url: await server.listen({ host: '127.0.0.1', port: 0 }) });
