import type { SlackStandIn } from './stand-in.js';
import type { Workspace } from './workspace.js';

export type Arguments = Record<string, string>;

/** A Web API method that takes a bot token. */
export interface Method {
  scope?: string;
  answer(workspace: Workspace, args: Arguments, slack: SlackStandIn): object;
}

/** An `ok: false` answer. With `violation`, it is one that a correct app never earns. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    readonly violation?: string,
    readonly details?: object,
  ) {
    super(code);
  }
}

export function refuse(code: string, violation?: string): never {
  throw new Refusal(code, violation);
}

export function requireScope(workspace: Workspace, scope: string, slack: SlackStandIn): void {
  if (workspace.scopes.has(scope)) return;
  refuse('missing_scope', slack.manifestScopes.includes(scope) ? undefined : `the manifest lacks ${scope}`);
}
