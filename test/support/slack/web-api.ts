import { type Arguments, METHODS, Refusal, refuse } from './methods.js';
import { departuresFromSpec } from './published-spec.js';
import type { SlackStandIn } from './stand-in.js';

export interface Answer {
  status: number;
  body: object | string;
  headers?: Record<string, string>;
}

/** Answers one call to `/api/<method>`. */
export function answerCall(slack: SlackStandIn, method: string, token: string, args: Arguments): Answer {
  slack.violations.push(...departuresFromSpec(method, args).map((departure) => `${method}: ${departure}`));

  const workspace = slack.workspaces.find(({ botToken }) => botToken === token);
  const headers = workspace && { 'x-oauth-scopes': [...workspace.scopes].join(',') };

  function answer(): object {
    if (!token) refuse('not_authed');
    if (!workspace && token !== slack.appToken) refuse('invalid_auth');

    if (method === 'apps.connections.open') {
      return workspace ? refuse('not_allowed_token_type') : { url: slack.sockets.issueUrl(slack.url) };
    }

    const known = METHODS[method] ?? refuse('unknown_method', 'the stand-in has no such method');
    if (!workspace) refuse('not_allowed_token_type');
    if (known.scope && !workspace.scopes.has(known.scope)) {
      const isDeclared = slack.manifestScopes.includes(known.scope);
      refuse('missing_scope', isDeclared ? undefined : `the manifest lacks ${known.scope}`);
    }

    return known.answer(workspace, args);
  }

  try {
    return { status: 200, headers, body: { ok: true, ...answer() } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.violation) slack.violations.push(`${method}: ${error.violation}`);

    return { status: 200, headers, body: { ok: false, error: error.code } };
  }
}
