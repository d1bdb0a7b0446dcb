import {
  type APIApplicationCommandBasicOption,
  type APIApplicationCommandOption,
  ApplicationCommandType,
  ApplicationIntegrationType,
  InteractionContextType,
  ApplicationCommandOptionType as OptionKind,
  type RESTPutAPIApplicationCommandsJSONBody,
  Routes,
} from 'discord.js';
import {
  COMMAND_NAMES,
  type CommandName,
  commandSpec,
  isCommandName,
  type OptionSpec,
  optionsOn,
  ROOT_COMMANDS,
} from '../../chat/command-table.js';
import type { BotApi } from './bot-api.js';

/** The entry under Apps in a user's context menu. */
export const INVITE_MENU_ENTRY = 'Invite to team';

/** Replaces the application's commands, in every server, with those of the command table. */
export async function registerCommands(
  api: BotApi,
  applicationId: string,
  signal: AbortSignal,
): Promise<void> {
  const inServers = {
    contexts: [InteractionContextType.Guild],
    integration_types: [ApplicationIntegrationType.GuildInstall],
  };
  const body: RESTPutAPIApplicationCommandsJSONBody = Object.entries(ROOT_COMMANDS).map(([name, root]) => ({
    type: ApplicationCommandType.ChatInput,
    name,
    description: root.summary,
    options: isCommandName(name) ? optionsOf(name) : subcommandsOf(name),
    ...inServers,
  }));
  body.push({ type: ApplicationCommandType.User, name: INVITE_MENU_ENTRY, ...inServers });

  await api.call('PUT', Routes.applicationCommands(applicationId), { body, signal });
}

function subcommandsOf(root: string): APIApplicationCommandOption[] {
  return COMMAND_NAMES.filter((name) => name.startsWith(`${root} `)).map((name) => ({
    type: OptionKind.Subcommand,
    name: name.slice(root.length + 1),
    description: commandSpec(name).summary,
    options: optionsOf(name),
  }));
}

function optionsOf(command: CommandName): APIApplicationCommandBasicOption[] {
  return optionsOn('discord', command)
    .map(([name, spec]) => option(name, spec))
    .sort((one, other) => Number(other.required) - Number(one.required));
}

/** No bounds are declared, so that a bad value reaches Usher, whose message says what would do. */
function option(name: string, spec: OptionSpec): APIApplicationCommandBasicOption {
  const base = { name, description: spec.description, required: spec.required ?? false };

  switch (spec.type) {
    case 'user':
      return { ...base, type: OptionKind.User };
    case 'channel':
      return { ...base, type: OptionKind.Channel };
    case 'role':
      return { ...base, type: OptionKind.Role };
    case 'integer':
      return { ...base, type: OptionKind.Integer };
    case 'boolean':
      return { ...base, type: OptionKind.Boolean };
    case 'file':
      return { ...base, type: OptionKind.Attachment };
    case 'text':
    case 'list':
    case 'group':
    case 'people': {
      if (spec.suggests) return { ...base, type: OptionKind.String, autocomplete: true };

      const choices = spec.choices?.map((value) => ({ name: value, value }));
      return { ...base, type: OptionKind.String, choices };
    }
  }
}
