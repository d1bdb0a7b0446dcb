import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { MAX_ACTION_LENGTH } from '../chat/cards.js';
import type { ChatWorkspace } from '../chat/platform.js';
import type { ChangeFeed } from './change-feed.js';
import type { ChatClient } from './chat-client.js';
import type { Directory, Person } from './directory.js';
import type { Inbox } from './inbox.js';
import type { MessageLog } from './message-log.js';
import { PlaygroundRefusal } from './playground-refusal.js';
import { DIRECT, INBOX, type Seat } from './seat.js';
import { renderLiveParts, renderPage } from './views/page.js';

interface Parts {
  workspace: ChatWorkspace;
  directory: Directory;
  log: MessageLog;
  inbox: Inbox;
  feed: ChangeFeed;
  client: ChatClient;
}

/** Well above the chat layer's limit on a command, so that it is the one to explain that limit. */
const MAX_TYPED_LENGTH = 20_000;

const seatFields = z.object({ as: z.string(), in: z.string() });
const sendFields = seatFields.extend({ text: z.string().trim().min(1).max(MAX_TYPED_LENGTH) });
const pressFields = seatFields.extend({ message: z.string(), action: z.string().max(MAX_ACTION_LENGTH) });
const pageQuery = seatFields.extend({ draft: z.string() }).partial().catch({});

const route = { config: { access: 'playground' } } as const;

export function addPlaygroundRoutes(server: FastifyInstance, parts: Parts): void {
  const { directory, log, inbox, feed, client } = parts;

  server.register(async (scope) => {
    scope.addHook('onRequest', async (_request, reply) => {
      reply.header('cache-control', 'no-store');
    });

    scope.setErrorHandler((error, _request, reply) => {
      if (!(error instanceof PlaygroundRefusal)) throw error;
      return reply.code(error.status).send({ code: error.code, detail: error.message });
    });

    scope.get('/playground', route, (request, reply) => {
      const query = pageQuery.parse(request.query);
      const seat = nearestSeat(directory, query);
      return reply.type('text/html; charset=utf-8').send(renderPage({ ...parts, seat }, query.draft));
    });

    scope.get('/playground/events', { ...route, exposeHeadRoute: false }, (_request, reply) => {
      client.requireChat();
      return reply.type('text/event-stream').header('connection', 'close').send(feed.subscribe());
    });

    scope.post('/playground/read', route, async (request) => {
      const names = readJson(request, seatFields);
      const { person } = exactSeat(directory, { ...names, in: DIRECT });

      const seat = findSeat(directory, person, names.in);
      if (!seat) return { isGone: true };

      if (seat.isInbox) inbox.markRead();
      else log.markRead(seat);
      return renderLiveParts({ ...parts, seat });
    });

    scope.post('/playground/send', route, async (request) => {
      const fields = readJson(request, sendFields);
      const shown = await client.send(exactSeat(directory, fields), fields.text);
      return { message: shown?.id ?? null };
    });

    scope.post('/playground/press', route, async (request) => {
      const fields = readJson(request, pressFields);
      const shown = await client.press(exactSeat(directory, fields), fields.message, fields.action);
      return { message: shown?.id ?? null };
    });
  });
}

function readJson<Fields>(request: FastifyRequest, fields: z.ZodType<Fields>): Fields {
  // Another site can post a form here, but a browser will not let it post JSON.
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? '')) {
    throw new PlaygroundRefusal('invalid_input', 'Send JSON, with Content-Type: application/json.');
  }

  const result = fields.safeParse(request.body);
  if (result.success) return result.data;

  const faults = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}.`);
  throw new PlaygroundRefusal('invalid_input', faults.join(' '));
}

type SeatNames = Partial<z.infer<typeof seatFields>>;

/** `undefined` for a channel that is not there, or is hidden from that person. */
function findSeat(directory: Directory, person: Person, name = ''): Seat | undefined {
  if (name === DIRECT) return { person, channel: null };
  if (name === INBOX) return { person, channel: null, isInbox: true };

  const channel = directory.channelByName(name);
  return channel && directory.channelsSeenBy(person).includes(channel) ? { person, channel } : undefined;
}

function exactSeat(directory: Directory, names: z.infer<typeof seatFields>): Seat {
  const person = directory.people.find(({ handle, user }) => handle === names.as && user.standing !== 'bot');
  const seat = person && findSeat(directory, person, names.in);
  if (seat && !seat.isInbox) return seat;

  throw new PlaygroundRefusal('not_found', 'The playground has no such person or channel. Reload the page.');
}

/** A bare or outdated address still opens the page. */
function nearestSeat(directory: Directory, names: SeatNames): Seat {
  const humans = directory.humans();
  const person = humans.find(({ handle }) => handle === names.as) ?? humans[0];
  if (!person) throw new PlaygroundRefusal('not_found', 'The playground has nobody in it.');

  return findSeat(directory, person, names.in) ?? { person, channel: directory.general };
}
