import type { PlatformName } from '../core/people/chat-user.js';
import { MAIN_COMMANDS } from './table/main-commands.js';
import type { CommandSpec, OptionSpec } from './table/specs.js';
import { TEAM_COMMANDS } from './table/team-commands.js';

export type { OptionSpec };

/** Every command, declared once. Help, text parsing, Discord's registration and Slack's manifest follow from it. */
export const COMMANDS = { ...MAIN_COMMANDS, ...TEAM_COMMANDS };

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

/** What a platform registers. Every other command is a subcommand of `team`. */
export const ROOT_COMMANDS = {
  invite: COMMANDS.invite,
  members: COMMANDS.members,
  revoke: COMMANDS.revoke,
  team: { summary: 'Join, create and manage teams', usage: 'help | join | list | create | settings | …' },
} as const;

export type RootCommand = keyof typeof ROOT_COMMANDS;

export function commandSpec(name: CommandName): CommandSpec {
  return COMMANDS[name];
}

export function isCommandName(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}

/** The options that a platform offers for a command. */
export function optionsOn(platform: PlatformName, name: CommandName): [string, OptionSpec][] {
  return Object.entries(commandSpec(name).options).filter(
    ([, spec]) => spec.platforms?.includes(platform) ?? true,
  );
}
