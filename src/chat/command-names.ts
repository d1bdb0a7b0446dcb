import { type CommandName, ROOT_COMMANDS, type RootCommand } from './command-table.js';
import type { ChatWorkspace } from './platform.js';

export type CommandPlace = Pick<ChatWorkspace, 'platform' | 'commandPrefix'>;

/** A command as people type it in that workspace, slash included. */
export function commandName(place: CommandPlace, command: CommandName | RootCommand): string {
  if (place.commandPrefix) return `/${place.commandPrefix}-${command}`;

  // Slack keeps /invite for itself.
  if (place.platform === 'slack' && command === 'invite') return '/team-invite';

  return `/${command}`;
}

/** The reverse of `commandName`, so that a prefix needs no setting: it shows in each command that arrives. */
export function readCommandName(
  typed: string,
): { command: RootCommand; commandPrefix: string | null } | null {
  const [, prefix, command = ''] = /^\/(?:([a-z0-9_-]+)-)?([a-z]+)$/.exec(typed.toLowerCase()) ?? [];
  if (!Object.hasOwn(ROOT_COMMANDS, command)) return null;

  const isPrefixed = prefix !== undefined && !(prefix === 'team' && command === 'invite');
  return { command: command as RootCommand, commandPrefix: isPrefixed ? prefix : null };
}
