import {
  ApplicationCommandOptionType,
  type AutocompleteInteraction,
  type ChatInputCommandInteraction,
  type CommandInteractionOption,
} from 'discord.js';
import { type CommandName, isCommandName } from '../../chat/command-table.js';
import type { RawOptions } from '../../chat/platform.js';

/** `null` for a command that another version of Usher registered. */
export function readCommand(
  interaction: ChatInputCommandInteraction | AutocompleteInteraction,
): { name: CommandName; options: RawOptions } | null {
  const { data } = interaction.options;
  const subcommand = data.find((option) => option.type === ApplicationCommandOptionType.Subcommand);
  const name = subcommand ? `${interaction.commandName} ${subcommand.name}` : interaction.commandName;
  if (!isCommandName(name)) return null;

  const given = subcommand ? (subcommand.options ?? []) : data;
  return { name, options: Object.fromEntries(given.map((option) => [option.name, asText(option)])) };
}

function asText({ type, value }: CommandInteractionOption): string {
  if (type === ApplicationCommandOptionType.User) return `<@${value}>`;
  if (type === ApplicationCommandOptionType.Channel) return `<#${value}>`;
  return String(value);
}
