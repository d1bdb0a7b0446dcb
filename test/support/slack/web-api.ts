import { METHODS } from './methods.js';
import { departuresFromSpec } from './published-spec.js';
import { type Arguments, Refusal, refuse, requireScope } from './refusal.js';
import type { SlackStandIn } from './stand-in.js';

export interface Answer {
  status: number;
  body: object | string;
  headers?: Record<string, string>;
}

/** Answers one call to `/api/<method>`. */
export function answerCall(slack: SlackStandIn, method: string, token: string, args: Arguments): Answer {
  slack.violations.push(...departuresFromSpec(method, args).map((departure) => `${method}: ${departure}`));

  const workspace = slack.workspaces.find(({ tokens }) => tokens.has(token));
  const headers = workspace && { 'x-oauth-scopes': [...workspace.scopes].join(',') };

  function answer(): object {
    const exchanged = slack.oauth.answer(method, args);
    if (exchanged) return exchanged;

    if (!token) refuse('not_authed');
    if (!workspace && token !== slack.appToken) refuse('invalid_auth');

    if (method === 'apps.connections.open') {
      return workspace ? refuse('not_allowed_token_type') : { url: slack.sockets.issueUrl(slack.url) };
    }

    const known = METHODS[method] ?? refuse('unknown_method', 'the stand-in has no such method');
    if (!workspace) refuse('not_allowed_token_type');

    const expiresAt = workspace.tokens.get(token);
    if (expiresAt === 'revoked') refuse('account_inactive');
    if (expiresAt && expiresAt <= Date.now()) refuse('token_expired');
    if (known.scope) requireScope(workspace, known.scope, slack);

    return known.answer(workspace, args, slack);
  }

  try {
    return { status: 200, headers, body: { ok: true, ...answer() } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.violation) slack.violations.push(`${method}: ${error.violation}`);

    return { status: 200, headers, body: { ok: false, error: error.code, ...error.details } };
  }
}
