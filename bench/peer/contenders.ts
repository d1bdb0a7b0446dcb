import { type Call, callOnce, measure } from '../support/load.js';
import { type Account, acceptance, type Served, serve } from '../support/served.js';
import { type Contender, forkServer, type Rates } from './contender.js';

const PAGE = 50;

function requireAll(bodies: object[], holds: (body) => boolean): void {
  const wrong = bodies.find((body) => !holds(body));
  if (wrong) throw new Error(`An answer is not what was asked for: ${JSON.stringify(wrong)}`);
}

export async function usherRound(usher: Served, [owner, ...people]: Account[]): Promise<Rates> {
  const { token } = owner;
  const team = await usher.call({
    method: 'POST',
    path: '/teams',
    token,
    body: { name: `Team ${Date.now()}` },
  });
  const path = `/api/v1/teams/${team.id}`;

  const invite = await measure(
    usher.url,
    people.map(({ email }) => ({ method: 'POST', path: `${path}/invites`, token, body: { email } })),
  );
  const accept = await measure(
    usher.url,
    people.map((person, index) => acceptance(invite.bodies[index].token, person)),
  );
  const list = await measure(
    usher.url,
    people.map(() => ({ method: 'GET', path: `${path}/members?limit=${PAGE}`, token })),
  );

  requireAll(accept.bodies, ({ outcome }) => outcome === 'joined');
  requireAll(list.bodies, ({ items }) => items.length === PAGE);
  return { invite: invite.perSecond, accept: accept.perSecond, list: list.perSecond };
}

export async function startUsher(most: number): Promise<Contender> {
  const usher = await serve();
  const accounts = await usher.addAccounts(most + 1);

  return { close: usher.close, round: (count) => usherRound(usher, accounts.slice(0, count + 1)) };
}

export async function startBetterAuth(most: number): Promise<Contender> {
  const { url, accounts, close } = await forkServer<{ accounts: Account[] }>('better-auth-server.ts', most);
  const call = (action: string, { token }: Account, body?: object): Call => ({
    method: body ? 'POST' : 'GET',
    path: `/api/auth/organization/${action}`,
    token,
    body,
  });

  async function round(count: number): Promise<Rates> {
    const [owner, ...people] = accounts.slice(0, count + 1);
    const { id: organizationId } = await callOnce(
      url,
      call('create', owner, { name: 'Team', slug: `team-${Date.now()}` }),
    );

    const invite = await measure(
      url,
      people.map(({ email }) => call('invite-member', owner, { email, role: 'member', organizationId })),
    );
    const accept = await measure(
      url,
      people.map((person, index) =>
        call('accept-invitation', person, { invitationId: invite.bodies[index].id }),
      ),
    );
    const list = await measure(
      url,
      people.map(() => call(`list-members?organizationId=${organizationId}&limit=${PAGE}`, owner)),
    );

    requireAll(accept.bodies, ({ member }) => member?.organizationId === organizationId);
    requireAll(list.bodies, ({ members }) => members.length === PAGE);
    return { invite: invite.perSecond, accept: accept.perSecond, list: list.perSecond };
  }
  return { close, round };
}

export async function startFloor(): Promise<Contender> {
  const { url, close } = await forkServer<object>('floor-server.ts', 0);

  async function round(people: number): Promise<Rates> {
    const tokens: string[] = await callOnce(url, { method: 'POST', path: '/teams', body: { people } });
    const accept = await measure(
      url,
      tokens.map((token) => ({ method: 'POST', path: `/accept/${token}` })),
    );
    return { accept: accept.perSecond };
  }
  return { close, round };
}
