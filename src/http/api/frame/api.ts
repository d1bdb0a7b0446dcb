import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { actorOf, type Client, type SignedIn } from '../../../accounts/sign-ins.js';
import type { Actor } from '../../../core/actor.js';
import type { Core } from '../../../core/core.js';
import type { CsvFile } from '../../../core/exports/export-list.js';
import { approachTeam } from '../../../core/people/presence.js';
import { requireInstanceAdmin } from '../../../core/people/visible-people.js';
import { Refusal } from '../../../core/refusal.js';
import { viewTeam } from '../../../core/teams/open-team.js';
import type { Access } from '../../access.js';
import { sendCsv } from '../../send-csv.js';
import { requireBearer } from './bearer.js';
import { API_PREFIX, type Endpoint, type ParamsOf, type RegisteredEndpoint, type Route } from './endpoint.js';
import { readInput, requireReadableUrl } from './read-input.js';
import { MAX_UPLOAD_BYTES } from './read-upload.js';

const NO_FIELDS = z.strictObject({});

interface Call<Path extends string, Query, Body> {
  params: ParamsOf<Path>;
  query: Query;
  body: Body;
  request: FastifyRequest;
  reply: FastifyReply;
}

/** Adds a route whose handler is also given `Caller`. Answers are checked by the compiler, and not again when sent. */
type AddRoute<Caller> = <Path extends Route, Query = unknown, Body = unknown, Answer = unknown>(
  route: Path,
  endpoint: Endpoint<Query, Body, Answer>,
  handle: (call: Call<Path, Query, Body> & Caller) => Promise<NoInfer<Answer>>,
) => void;

/** One section of the API. Each method adds a route for a kind of caller. */
export interface Api {
  /** Anyone. A bearer token is not read. */
  open: AddRoute<{ client: Client }>;
  /** Anyone, as themselves if they send a bearer token. */
  visitor: AddRoute<{ actor: Actor }>;
  person: AddRoute<{ signedIn: SignedIn; actor: Actor }>;
  instanceAdmin: AddRoute<{ actor: Actor }>;
  /** Someone signed in, towards the team that `:team` names. */
  team: AddRoute<{ actor: Actor; teamId: string }>;
}

type Meet<Caller> = (
  request: FastifyRequest,
  handle: (caller: Caller) => Promise<unknown>,
) => Promise<unknown>;

export function apiSection(server: FastifyInstance, core: Core, section: string): Api {
  const signIns = new WeakMap<FastifyRequest, SignedIn>();
  const signInOf = (request: FastifyRequest): SignedIn => signIns.get(request) as SignedIn;

  function routesFor<Caller>(
    bearer: RegisteredEndpoint['bearer'],
    usualAccess: Access,
    meet: Meet<Caller>,
  ): AddRoute<Caller> {
    return (route, endpoint, handle) => {
      const [method = '', path] = route.split(' ');
      const access = route.includes(':token') ? 'token' : usualAccess;

      server.route({
        method,
        url: API_PREFIX + path,
        ...(endpoint.takesFile && { bodyLimit: MAX_UPLOAD_BYTES }),
        // A HEAD would put an export on the audit trail that nobody got.
        exposeHeadRoute: !endpoint.givesCsv,
        config: {
          access,
          endpoint: { ...endpoint, section, bearer, access },
        },

        // Before the body is read, so that a stranger hears 401 whatever they sent.
        async onRequest(request) {
          if (bearer === 'required' || (bearer === 'optional' && request.headers.authorization))
            signIns.set(request, await requireBearer(core, request));
        },

        async handler(request, reply) {
          const call = readCall(endpoint, request, reply) as Parameters<typeof handle>[0];
          const answer = await meet(request, (caller) => handle({ ...call, ...caller }));
          if (endpoint.givesEvents) return reply;
          if (endpoint.givesCsv) return sendCsv(reply, answer as CsvFile);

          return endpoint.answer && answer !== undefined
            ? reply.code(endpoint.status ?? 200).send(answer)
            : reply.code(204).send();
        },
      });
    };
  }

  return {
    open: routesFor<{ client: Client }>('unread', 'public', (request, handle) =>
      handle({ client: { via: 'api', address: request.ip } }),
    ),

    visitor: routesFor<{ actor: Actor }>('optional', 'public', (request, handle) => {
      const signedIn = signIns.get(request);
      return handle({ actor: signedIn ? actorOf(signedIn, 'api') : { personId: null, via: 'api' } });
    }),

    person: routesFor<{ signedIn: SignedIn; actor: Actor }>('required', 'bearer', (request, handle) => {
      const signedIn = signInOf(request);
      return handle({ signedIn, actor: actorOf(signedIn, 'api') });
    }),

    instanceAdmin: routesFor<{ actor: Actor }>('required', 'instanceAdmin', async (request, handle) => {
      const actor = actorOf(signInOf(request), 'api');
      requireInstanceAdmin(actor, 'do that');
      return handle({ actor });
    }),

    team: routesFor<{ actor: Actor; teamId: string }>('required', 'team', async (request, handle) => {
      const { team } = request.params as { team: string };
      const { actor, teamId } = await approachTeam(core, actorOf(signInOf(request), 'api'), team);

      return handle({ actor, teamId }).catch(async (error: unknown) => {
        // Any other refusal would tell an outsider that the team exists.
        if (error instanceof Refusal) await viewTeam(core, actor, teamId);
        throw error;
      });
    }),
  };
}

function readCall(
  endpoint: Endpoint,
  request: FastifyRequest,
  reply: FastifyReply,
): Call<string, unknown, unknown> {
  requireReadableUrl(request);

  return {
    params: request.params,
    query: endpoint.query && readInput(endpoint.query, request.query),
    body:
      endpoint.takesFile && (request.body === undefined || Buffer.isBuffer(request.body))
        ? undefined
        : readInput(endpoint.body ?? NO_FIELDS, request.body === undefined ? {} : request.body),
    request,
    reply,
  };
}
