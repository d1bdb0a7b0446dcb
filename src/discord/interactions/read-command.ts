import {
  ApplicationCommandOptionType,
  type AutocompleteInteraction,
  type ChatInputCommandInteraction,
  type CommandInteractionOption,
  type UserContextMenuCommandInteraction,
} from 'discord.js';
import { type CommandName, isCommandName } from '../../chat/command-table.js';
import { attachmentText } from '../../chat/download-file.js';
import type { RawOptions } from '../../chat/platform.js';
import { INVITE_MENU_ENTRY } from '../rest/register-commands.js';

export type CommandInteraction = ChatInputCommandInteraction | UserContextMenuCommandInteraction;

/** `null` for a command that another version of Usher registered. */
export function readCommand(
  interaction: CommandInteraction | AutocompleteInteraction,
): { name: CommandName; options: RawOptions } | null {
  if (interaction.isUserContextMenuCommand()) {
    const options = { user: `<@${interaction.targetId}>` };
    return interaction.commandName === INVITE_MENU_ENTRY ? { name: 'invite', options } : null;
  }

  const { data } = interaction.options;
  const subcommand = data.find((option) => option.type === ApplicationCommandOptionType.Subcommand);
  const name = subcommand ? `${interaction.commandName} ${subcommand.name}` : interaction.commandName;
  if (!isCommandName(name)) return null;

  const given = subcommand ? (subcommand.options ?? []) : data;
  return { name, options: Object.fromEntries(given.map((option) => [option.name, asText(option)])) };
}

function asText({ type, value, attachment }: CommandInteractionOption): string {
  if (attachment) return attachmentText(attachment);
  if (type === ApplicationCommandOptionType.User) return `<@${value}>`;
  if (type === ApplicationCommandOptionType.Channel) return `<#${value}>`;
  if (type === ApplicationCommandOptionType.Role) return `<@&${value}>`;
  return String(value);
}
