import { createSign, generateKeyPairSync, type KeyPairKeyObjectResult } from 'node:crypto';
import { type Arguments, refuse } from './refusal.js';
import type { SlackStandIn } from './stand-in.js';
import type { Answer } from './web-api.js';
import { type SlackUser, slackId, type Workspace } from './workspace.js';

const SIGN_IN_PATH = '/openid/connect/authorize';
const INSTALL_PATH = '/oauth/v2/authorize';
const SIGN_IN_SCOPES = ['openid', 'profile', 'email'];

const CONSENT_PAGE = `<!doctype html><html lang="en"><title>Slack</title><main><h1>Usher is asking for access</h1>
<form method="post"><button name="decision" value="allow">Allow</button>
<button name="decision" value="cancel">Cancel</button></form></main></html>`;

let keys: KeyPairKeyObjectResult | undefined;

/** Slow to make, so made once and only when needed. */
function signingKeys(): KeyPairKeyObjectResult {
  keys ??= generateKeyPairSync('rsa', { modulusLength: 2048 });
  return keys;
}

interface Visitor {
  workspace: Workspace;
  user: SlackUser;
}

/** Installing the app, and Sign in with Slack. */
export class OAuth {
  readonly client = { id: `1234.${slackId('')}`, secret: slackId('secret') };
  /** Who is signed in to Slack in the browser. */
  visitor?: Visitor;
  /** Turns token rotation on. */
  tokenLifetimeSeconds?: number;
  /** Laid over the claims of each ID token. */
  claims: object = {};
  /** Changes each ID token after it is signed. */
  tamper = (idToken: string) => idToken;

  private readonly codes = new Map<string, Visitor & { path: string; query: Arguments }>();

  constructor(private readonly slack: SlackStandIn) {}

  /** What a browser or a key fetcher gets, or `undefined` for another address. */
  page(verb: string, url: URL, form: Arguments): Answer | undefined {
    if (url.pathname === '/favicon.ico') return { status: 204, body: '' };

    if (url.pathname === '/openid/connect/keys') {
      const key = {
        ...signingKeys().publicKey.export({ format: 'jwk' }),
        kid: 'one',
        alg: 'RS256',
        use: 'sig',
      };
      return { status: 200, body: { keys: [key] } };
    }

    if (url.pathname !== SIGN_IN_PATH && url.pathname !== INSTALL_PATH) return undefined;

    const query = Object.fromEntries(url.searchParams);
    const mistake = this.findMistake(url.pathname, query);
    if (mistake) this.slack.violations.push(`${url.pathname}: ${mistake}`);
    if (mistake || !this.visitor) return { status: 400, body: mistake ?? 'Nobody is signed in to Slack' };

    if (verb === 'GET') return { status: 200, headers: { 'content-type': 'text/html' }, body: CONSENT_PAGE };

    const callback = new URL(query.redirect_uri ?? '');
    callback.searchParams.set('state', query.state ?? '');

    if (form.decision === 'allow') {
      const code = slackId('code');
      this.codes.set(code, { ...this.visitor, path: url.pathname, query });
      callback.searchParams.set('code', code);
    } else {
      callback.searchParams.set('error', 'access_denied');
    }

    return { status: 302, headers: { location: callback.href }, body: '' };
  }

  /** The methods that take the client's secret, or `undefined` for another. */
  answer(method: string, args: Arguments): object | undefined {
    if (method !== 'oauth.v2.access' && method !== 'openid.connect.token') return undefined;
    if (args.client_id !== this.client.id) refuse('invalid_client_id');
    if (args.client_secret !== this.client.secret) refuse('bad_client_secret');

    if (method === 'openid.connect.token') return this.signIn(args);

    if (args.grant_type === 'refresh_token') {
      const owner = this.slack.workspaces.find(
        ({ refreshToken }) => refreshToken && refreshToken === args.refresh_token,
      );
      return this.issueTokens(owner ?? refuse('invalid_refresh_token'));
    }

    const { workspace, query } = this.spend(INSTALL_PATH, args);
    workspace.install(query.scope?.split(',') ?? []);
    return this.issueTokens(workspace);
  }

  private findMistake(path: string, query: Arguments): string | undefined {
    if (query.client_id !== this.client.id) return 'the client id is wrong';
    if (!URL.canParse(query.redirect_uri ?? '') || !query.state) return 'redirect_uri or state is missing';

    const allowed = path === SIGN_IN_PATH ? SIGN_IN_SCOPES : this.slack.manifestScopes;
    if (!query.scope?.split(/[ ,]/).every((scope) => allowed.includes(scope)))
      return 'a scope is not allowed here';
    if (path === SIGN_IN_PATH && query.response_type !== 'code') return 'response_type must be code';

    return undefined;
  }

  private spend(path: string, { code = '', redirect_uri }: Arguments) {
    const consent = this.codes.get(code);
    this.codes.delete(code);

    if (consent?.path !== path) refuse('invalid_code');
    if (consent.query.redirect_uri !== redirect_uri) refuse('bad_redirect_uri');

    return consent;
  }

  private issueTokens(workspace: Workspace): object {
    const seconds = this.tokenLifetimeSeconds;
    if (seconds !== undefined) workspace.rotate(seconds);

    return {
      token_type: 'bot',
      access_token: workspace.botToken,
      refresh_token: workspace.refreshToken,
      expires_in: seconds,
      bot_user_id: workspace.botUser.id,
      team: { id: workspace.id, name: workspace.name },
      is_enterprise_install: false,
    };
  }

  private signIn(args: Arguments): object {
    const { workspace, user, query } = this.spend(SIGN_IN_PATH, args);
    const now = Math.floor(Date.now() / 1000);

    const claims = {
      iss: this.slack.url,
      sub: user.id,
      aud: this.client.id,
      iat: now,
      exp: now + 300,
      nonce: query.nonce,
      'https://slack.com/user_id': user.id,
      'https://slack.com/team_id': workspace.id,
      'https://slack.com/team_name': workspace.name,
      ...(query.scope?.includes('profile') && { name: user.name }),
      ...(query.scope?.includes('email') && { email: user.email, email_verified: user.isEmailConfirmed }),
      ...this.claims,
    };

    const signed = [{ alg: 'RS256', kid: 'one', typ: 'JWT' }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const signature = createSign('RSA-SHA256').update(signed).sign(signingKeys().privateKey, 'base64url');

    return {
      access_token: slackId('xoxp-'),
      token_type: 'Bearer',
      id_token: this.tamper(`${signed}.${signature}`),
    };
  }
}
