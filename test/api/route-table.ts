import { openSignIn, VISITOR } from '../../src/accounts/sign-ins.js';
import { OPERATOR } from '../../src/core/actor.js';
import { makeChange } from '../../src/core/core.js';
import { addDirectly } from '../../src/core/members/add-directly.js';
import { startApi } from '../support/api.js';
import { failedJob } from '../support/failed-job.js';
import { startModelServer } from '../support/model/model-server.js';

export const CALLERS = ['nobody', 'outsider', 'member', 'admin', 'owner', 'moderator', 'instanceAdmin'];

/** Who may call a route, and the status that the rest get. */
const ANYONE = {};
const SIGNED_IN = { nobody: 401 };
const MEMBERS = { ...SIGNED_IN, outsider: 404, moderator: 404, instanceAdmin: 404 };
const ADMINS = { ...MEMBERS, member: 403 };
const OWNERS = { ...ADMINS, admin: 403 };
const ITS_OWNER = { ...MEMBERS, member: 404, admin: 404 };
const INSTANCE_ADMINS = { ...SIGNED_IN, outsider: 403, member: 403, admin: 403, owner: 403, moderator: 403 };

interface Row {
  refused: Record<string, number>;
  /** A good request: its path's parameters, its `body`, and `as` to send another token. `:team` has a default. */
  request?(world: World, caller): object | Promise<object>;
  /** What those who may call it get, where that is a refusal that has nothing to do with who they are. */
  allowed?: string;
}

const aUser = async (world: World) => ({ id: (await world.addUser('Uma')).id });
const anInvite = async (world: World) => ({ id: (await world.invite()).id });
const aToken = async (world: World) => ({ token: (await world.invite()).token });
const withBody = (body: object) => () => ({ body });

const aQuestion = withBody({ message: 'Hello?' });
const aConversation = async (world: World) => ({
  id: (await world.ok(world.cast.owner, 'POST /ai/chat', { message: 'Hello?' })).conversation_id,
});

const aFailedTask = (world: World) => failedJob(world.usher.core, 'prune');

const ONE_TASK = { kind: 'io', tasks: 1 };

async function aLoadTest(world: World) {
  await world.usher.settle();
  return { id: (await world.ok(world.cast.instanceAdmin, 'POST /load-tests', ONE_TASK)).id };
}

async function anInviteTo(world: World, caller) {
  const { id: team } = await world.ok(world.host, 'POST /teams', { name: 'Elsewhere' });
  const email = caller?.email ?? 'nobody@example.com';
  return { id: (await world.ok(world.host, `POST /teams/${team}/invites`, { email })).id };
}

async function aRequest(world: World) {
  const { token } = await world.ok(world.cast.owner, `POST /teams/${world.team}/invites`, {
    requires_approval: true,
  });
  await world.ok(await world.addUser('Pat'), `POST /invites/${token}/accept`);
  return { id: (await world.ok(world.cast.owner, `GET /teams/${world.team}/requests`)).items.at(-1).id };
}

/** One that is off, so that nothing is sent. */
async function makeWebhook(world: World) {
  const team = await world.makeTeam();
  const path = `/teams/${team}/webhooks`;
  const { id } = await world.ok(world.cast.owner, `POST ${path}`, { url: `${world.usher.url}/nothing` });
  await world.ok(world.cast.owner, `PATCH ${path}/${id}`, { enabled: false });
  return { team, id, delivery_id: 'x' };
}

const aWebhook = (world: World) => (world.webhook ??= makeWebhook(world));

let drafts = 0;
const aDraft = () => ({ text: `Note ${++drafts}` });
const aDocument = (world: World) =>
  world.ok(world.cast.owner, `POST /teams/${world.team}/handbook`, aDraft());

/** Every route of the API. A team with no workspace has no grants: grants.test.ts has those that succeed. */
export const ROUTES: Record<string, Row> = {
  'POST /auth/register': {
    refused: ANYONE,
    request: withBody({ email: 'new@example.com', password: 'long enough' }),
    allowed: '403 invite_required',
  },
  'POST /auth/token': {
    refused: ANYONE,
    request: withBody({ username: 'new@example.com', password: 'long enough' }),
    allowed: '401 bad_credentials',
  },
  'POST /auth/logout': {
    refused: SIGNED_IN,
    request: async (w, caller) => ({ as: await w.signInAgain(caller) }),
  },
  'GET /tasks': { refused: INSTANCE_ADMINS },
  'GET /tasks/queues': { refused: INSTANCE_ADMINS },
  'GET /tasks/maintenance': { refused: INSTANCE_ADMINS },
  'POST /tasks/enqueue': { refused: INSTANCE_ADMINS, request: withBody({ name: 'prune' }) },
  'GET /tasks/status/:id': { refused: INSTANCE_ADMINS, request: aFailedTask },
  'GET /tasks/result/:id': { refused: INSTANCE_ADMINS, request: aFailedTask },
  'POST /tasks/:id/retry': { refused: INSTANCE_ADMINS, request: aFailedTask },
  'GET /load-tests': { refused: INSTANCE_ADMINS },
  'GET /load-tests/:id': { refused: INSTANCE_ADMINS, request: aLoadTest },
  'POST /load-tests/:id/stop': { refused: INSTANCE_ADMINS, request: aLoadTest },
  'POST /load-tests': {
    refused: INSTANCE_ADMINS,
    async request(world) {
      await world.usher.settle();
      return { body: ONE_TASK };
    },
  },
  'POST /ai/chat': { refused: SIGNED_IN, request: aQuestion },
  'POST /ai/chat/stream': { refused: SIGNED_IN, request: aQuestion },
  'GET /ai/conversations': { refused: SIGNED_IN },
  'GET /ai/conversations/:id': { refused: ITS_OWNER, request: aConversation },
  'DELETE /ai/conversations/:id': { refused: ITS_OWNER, request: aConversation },
  'GET /ai/usage/stats': { refused: SIGNED_IN },
  'GET /ai/models': { refused: SIGNED_IN },
  'GET /ai/providers': { refused: SIGNED_IN },
  'GET /ai/health': { refused: SIGNED_IN },
  'GET /system/health': { refused: INSTANCE_ADMINS },
  'GET /system/routes': { refused: INSTANCE_ADMINS },
  'GET /auth/me': { refused: SIGNED_IN },
  'PATCH /auth/me': { refused: SIGNED_IN, request: withBody({ full_name: 'Renamed' }) },
  'POST /auth/verify-email': {
    refused: ANYONE,
    request: withBody({ token: 'x' }),
    allowed: '422 invalid_input token',
  },
  'POST /auth/verify-email/resend': { refused: SIGNED_IN },
  'POST /auth/password-reset/request': { refused: ANYONE, request: withBody({ email: 'new@example.com' }) },
  'POST /auth/password-reset/confirm': {
    refused: ANYONE,
    request: withBody({ token: 'x', new_password: 'long enough' }),
    allowed: '422 invalid_input token',
  },

  'GET /auth/api-keys': { refused: SIGNED_IN },
  'POST /auth/api-keys': { refused: SIGNED_IN, request: withBody({ name: 'CI' }) },
  'DELETE /auth/api-keys/:id': {
    refused: { ...MEMBERS, member: 404, admin: 404 },
    request: (w) => w.ok(w.cast.owner, 'POST /auth/api-keys', { name: 'CI' }),
  },

  'GET /auth/users': { refused: SIGNED_IN },
  'GET /auth/users/:id': {
    refused: { ...SIGNED_IN, outsider: 404 },
    request: (w) => ({ id: w.cast.member.id }),
  },
  'PATCH /auth/users/:id': {
    refused: INSTANCE_ADMINS,
    request: (w) => ({ id: w.cast.outsider.id, body: { role: 'user' } }),
  },
  'DELETE /auth/users/:id': { refused: INSTANCE_ADMINS, request: aUser },
  'PATCH /auth/users/:id/activate': { refused: INSTANCE_ADMINS, request: aUser },
  'PATCH /auth/users/:id/deactivate': { refused: INSTANCE_ADMINS, request: aUser },

  'GET /teams': { refused: SIGNED_IN },
  'POST /teams': { refused: SIGNED_IN, request: withBody({ name: 'Mine' }) },
  'GET /teams/all': { refused: INSTANCE_ADMINS },
  'GET /teams/memberships': { refused: INSTANCE_ADMINS },
  'GET /teams/:team': { refused: MEMBERS },
  'PATCH /teams/:team': { refused: ADMINS, request: withBody({ description: 'Ours' }) },
  'DELETE /teams/:team': { refused: OWNERS, request: async (w) => ({ team: await w.makeTeam() }) },
  'POST /teams/:team/transfer-ownership': {
    refused: OWNERS,
    request: async (w) => ({ team: await w.makeTeam(), body: { person_id: w.cast.member.id } }),
  },

  'GET /teams/:team/members': { refused: MEMBERS },
  'GET /teams/:team/tree': { refused: MEMBERS },
  'GET /teams/:team/stats': { refused: MEMBERS },
  'POST /teams/:team/members': {
    refused: ADMINS,
    request: async (w) => ({ body: { person_id: await w.seat(w.otherTeam) } }),
  },
  'POST /teams/:team/members/bulk': {
    refused: ADMINS,
    request: async (w) => ({ body: { person_ids: [await w.seat(w.otherTeam)] } }),
  },
  'GET /teams/:team/members/:person_id': {
    refused: MEMBERS,
    request: (w) => ({ person_id: w.cast.owner.id }),
  },
  'PATCH /teams/:team/members/:person_id': {
    refused: ADMINS,
    request: async (w) => ({ person_id: await w.seat(w.team), body: { role: 'admin' } }),
  },
  'DELETE /teams/:team/members/:person_id': {
    refused: ADMINS,
    request: async (w) => ({ person_id: await w.seat(w.team) }),
  },

  'POST /teams/:team/invites': { refused: ADMINS },
  'POST /teams/:team/invites/import': { refused: ADMINS, allowed: '422 invalid_input file' },
  'GET /teams/:team/invites': { refused: MEMBERS },
  'GET /teams/:team/invites/:id': { refused: { ...MEMBERS, member: 404 }, request: anInvite },
  'PATCH /teams/:team/invites/:id': {
    refused: ADMINS,
    request: async (w) => ({ ...(await anInvite(w)), body: { max_uses: 20 } }),
  },
  'DELETE /teams/:team/invites/:id': { refused: ADMINS, request: anInvite },
  'POST /teams/:team/invites/:id/resend': { refused: ADMINS, request: anInvite },

  'GET /invites/:token': { refused: ANYONE, request: aToken },
  'POST /invites/:token/accept': {
    refused: SIGNED_IN,
    async request(world) {
      const { id } = await world.ok(world.host, 'POST /teams', { name: 'Elsewhere' });
      return world.ok(world.host, `POST /teams/${id}/invites`);
    },
  },
  'POST /invites/:token/decline': { refused: ANYONE, request: aToken },
  'POST /teams/:team/join': { refused: MEMBERS },
  'GET /auth/me/invites': { refused: SIGNED_IN },
  'POST /auth/me/invites/:id/accept': { refused: SIGNED_IN, request: anInviteTo },
  'POST /auth/me/invites/:id/decline': { refused: SIGNED_IN, request: anInviteTo },

  'GET /teams/:team/requests': { refused: ADMINS },
  'POST /teams/:team/requests/:id/approve': { refused: ADMINS, request: aRequest },
  'POST /teams/:team/requests/:id/deny': { refused: ADMINS, request: aRequest },

  'GET /teams/:team/audit': { refused: ADMINS },
  'GET /teams/:team/audit.csv': { refused: ADMINS },
  'GET /teams/:team/members.csv': { refused: ADMINS },

  'GET /teams/:team/webhooks': { refused: ADMINS },
  'POST /teams/:team/webhooks': {
    refused: ADMINS,
    request: async (w) => ({
      team: await w.makeTeam(),
      body: { url: `${w.usher.url}/nothing`, events: ['grant'] },
    }),
  },
  'GET /teams/:team/webhooks/:id': { refused: ADMINS, request: aWebhook },
  'PATCH /teams/:team/webhooks/:id': { refused: ADMINS, request: aWebhook },
  'DELETE /teams/:team/webhooks/:id': { refused: ADMINS, request: makeWebhook },
  'POST /teams/:team/webhooks/:id/secret': { refused: ADMINS, request: aWebhook },
  'POST /teams/:team/webhooks/:id/test': {
    refused: ADMINS,
    request: aWebhook,
    allowed: '422 invalid_input id',
  },
  'GET /teams/:team/webhooks/:id/deliveries': { refused: ADMINS, request: aWebhook },
  'POST /teams/:team/webhooks/:id/deliveries/:delivery_id/redeliver': {
    refused: ADMINS,
    request: aWebhook,
    allowed: '422 invalid_input id',
  },

  'GET /teams/:team/handbook': { refused: ADMINS },
  'POST /teams/:team/handbook': { refused: ADMINS, request: () => ({ body: aDraft() }) },
  'GET /teams/:team/handbook/search': { refused: MEMBERS, allowed: '422 invalid_input q' },
  'GET /teams/:team/handbook/:id': { refused: ADMINS, request: aDocument },
  'DELETE /teams/:team/handbook/:id': { refused: ADMINS, request: aDocument },

  'GET /teams/:team/grants': { refused: MEMBERS },
  'POST /teams/:team/grants': {
    refused: ADMINS,
    request: withBody({ kind: 'channel', external_id: 'C1' }),
    allowed: '422 invalid_input workspace_id',
  },
  'DELETE /teams/:team/grants/:id': {
    refused: ADMINS,
    request: () => ({ id: 'x' }),
    allowed: '404 not_found',
  },
  'POST /teams/:team/grants/retry': {
    refused: ADMINS,
    request: withBody({ target_id: 'x' }),
    allowed: '404 not_found',
  },
  'POST /teams/:team/grants/dismiss': {
    refused: ADMINS,
    request: withBody({ target_id: 'x' }),
    allowed: '404 not_found',
  },
};

export type World = Awaited<ReturnType<typeof buildWorld>>;

/** A team with an owner, an admin and a member, and people who are not on it. */
export async function buildWorld() {
  const model = await startModelServer();
  const api = await startApi({ WEBHOOK_ALLOW_PRIVATE: 'on', ...model.settings('ollama') });
  const { ok, addUser } = api;
  const { core } = api.usher;

  const cast = {
    nobody: null,
    outsider: await addUser('Otto'),
    member: await addUser('Mia'),
    admin: await addUser('Ada'),
    owner: await addUser('Dana'),
    moderator: await addUser('Mo', 'moderator'),
    instanceAdmin: await addUser('Root', 'admin'),
  };

  async function makeTeam() {
    const { id } = await ok(cast.owner, 'POST /teams', { name: 'Design' });
    for (const role of ['admin', 'member'] as const)
      await addDirectly(core, OPERATOR, id, cast[role].id, role);
    return id;
  }

  const team = await makeTeam();

  return {
    ...api,
    model,
    cast,
    team,
    makeTeam,
    otherTeam: await makeTeam(),
    host: await addUser('Hal'),
    invite: () => ok(cast.owner, `POST /teams/${team}/invites`),

    /** The id of someone new on that team. */
    seat: async (teamId: string) =>
      (await addDirectly(core, OPERATOR, teamId, (await addUser('Sam')).id)).personId,

    signInAgain: async (caller) =>
      caller && {
        token: await makeChange(core, VISITOR, (change) => openSignIn(change, { personId: caller.id })),
      },
  };
}

/** A good request to a route, in parts. */
export async function requestFor(world: World, route: string, caller) {
  const {
    as = caller,
    body,
    ...params
  } = { team: world.team, ...(await ROUTES[route].request?.(world, caller)) };
  const line = (changes = {}) => route.replace(/:(\w+)/g, (_, name) => ({ ...params, ...changes })[name]);

  return { as, body, line };
}
