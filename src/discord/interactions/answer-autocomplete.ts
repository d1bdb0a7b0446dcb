import type { AutocompleteInteraction } from 'discord.js';
import type { Chat, Suggestion } from '../../chat/platform.js';
import { shorten } from '../../chat/shorten.js';
import { MAX_SUGGESTION_LENGTH, MAX_SUGGESTIONS } from '../messages/limits.js';
import type { Directory } from '../rest/directory.js';
import { readCommand } from './read-command.js';
import { readOrigin } from './read-origin.js';

/** Suggestions cannot be deferred, so slow ones give way to none before Discord's 3 s are over. */
const PATIENCE_MS = 2000;

export async function answerAutocomplete(
  interaction: AutocompleteInteraction,
  chat: Chat,
  directory: Directory,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const none = new Promise<Suggestion[]>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS, []);
  });
  const suggestions = await Promise.race([suggest(interaction, chat, directory), none]).finally(() =>
    clearTimeout(timer),
  );

  await interaction.respond(
    suggestions
      .filter(({ value }) => value.length <= MAX_SUGGESTION_LENGTH)
      .slice(0, MAX_SUGGESTIONS)
      .map(({ label, value }) => ({ name: shorten(label, MAX_SUGGESTION_LENGTH), value })),
  );
}

async function suggest(
  interaction: AutocompleteInteraction,
  chat: Chat,
  directory: Directory,
): Promise<Suggestion[]> {
  const command = readCommand(interaction);
  if (!command || !interaction.guildId) return [];

  const { name, value } = interaction.options.getFocused(true);
  return readOrigin(interaction, interaction.guildId, directory).then(
    (origin) => chat.suggest(origin, command.name, name, value),
    () => [],
  );
}
