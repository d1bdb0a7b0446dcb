import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { userPayload } from './payloads.js';
import { Refusal } from './refusal.js';
import { type Route, WithStatus } from './rest-server.js';
import type { Account, World } from './world.js';

const SCOPES = ['identify', 'email', 'guilds.join'];

const CONSENT_PAGE = `<!doctype html><html lang="en"><title>Discord</title>
<h1>Usher wants to access your Discord account</h1>
<form method="post">
<button name="choice" value="allow">Allow</button> <button name="choice" value="cancel">Cancel</button>
</form></html>`;

interface Consent {
  account: Account;
  scopes: string[];
  redirectUri: string;
}

/** The consent page, and the codes and tokens that come of it. */
export class OAuth {
  signedIn?: Account;
  readonly tokens = new Map<string, Consent>();
  private readonly codes = new Map<string, Consent>();

  readonly routes: Route[] = [
    { name: 'POST /oauth2/token', isOpen: true, takesForm: true, handle: ({ body }) => this.exchange(body) },
    {
      name: 'GET /users/@me',
      isOpen: true,
      handle: ({ headers }) => this.whoIs(headers.authorization ?? ''),
    },
  ];

  constructor(private readonly world: World) {}

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const query = new URLSearchParams(request.url?.split('?')[1]);

    try {
      if (request.method === 'POST') {
        const isAllowed = new URLSearchParams(await text(request)).get('choice') === 'allow';
        response.writeHead(303, { location: this.decide(query, isAllowed) }).end();
      } else {
        this.read(query);
        response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(CONSENT_PAGE);
      }
    } catch (error) {
      this.world.violations.push(`The consent page: ${error}`);
      response.writeHead(400, { 'content-type': 'text/plain' }).end(String(error));
    }
  }

  /** Gives the address that the browser is sent back to. */
  decide(query: URLSearchParams, isAllowed: boolean): string {
    const asked = this.read(query);
    const back = new URL(asked.redirectUri);

    if (isAllowed) {
      if (!this.signedIn) throw new Error('Nobody is signed in to Discord: call signInAs first.');
      const code = randomUUID();
      this.codes.set(code, { ...asked, account: this.signedIn });
      back.searchParams.set('code', code);
    } else {
      back.searchParams.set('error', 'access_denied');
    }

    const state = query.get('state');
    if (state !== null) back.searchParams.set('state', state);
    return back.href;
  }

  private read(query: URLSearchParams): Omit<Consent, 'account'> {
    const scopes = (query.get('scope') ?? '').split(' ');
    const redirectUri = query.get('redirect_uri') ?? '';

    if (query.get('client_id') !== this.world.applicationId) throw new Error('Unknown Application');
    if (query.get('response_type') !== 'code') throw new Error('Invalid response_type');
    if (!scopes.every((scope) => SCOPES.includes(scope))) throw new Error('Invalid scope');
    if (!URL.canParse(redirectUri)) throw new Error('Invalid OAuth2 redirect_uri');
    return { scopes, redirectUri };
  }

  private exchange(form: URLSearchParams) {
    const { applicationId, clientSecret } = this.world;
    if (form.get('client_id') !== applicationId || form.get('client_secret') !== clientSecret) {
      return new WithStatus(401, { error: 'invalid_client' });
    }
    if (form.get('grant_type') !== 'authorization_code')
      return new WithStatus(400, { error: 'unsupported_grant_type' });

    const code = form.get('code') ?? '';
    const consent = this.codes.get(code);
    this.codes.delete(code);
    if (consent?.redirectUri !== form.get('redirect_uri'))
      return new WithStatus(400, { error: 'invalid_grant' });

    const token = `user-token-${randomUUID()}`;
    this.tokens.set(token, consent);
    return {
      access_token: token,
      token_type: 'Bearer',
      expires_in: 604_800,
      refresh_token: randomUUID(),
      scope: consent.scopes.join(' '),
    };
  }

  private whoIs(authorization: string) {
    if (authorization === `Bot ${this.world.token}`) return userPayload(this.world.bot);

    const consent = this.tokens.get(/^Bearer (.+)/.exec(authorization)?.[1] ?? '');
    if (!consent?.scopes.includes('identify')) throw new Refusal(401, 0, '401: Unauthorized');

    const { email = null, isEmailUnverified } = consent.account;
    const verified = email !== null && !isEmailUnverified;
    return { ...userPayload(consent.account), ...(consent.scopes.includes('email') && { email, verified }) };
  }
}
