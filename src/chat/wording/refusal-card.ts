import type { Refusal } from '../../core/refusal.js';
import { type Card, card, code, note, text } from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { type CommandName, commandSpec } from '../command-table.js';

export function exampleOf(place: CommandPlace, command: CommandName): string {
  return `${commandName(place, command)} ${commandSpec(command).example}`.trim();
}

/** Bad input also gets a correct example of its command. */
export function refusalCard(refusal: Refusal, place: CommandPlace, command?: CommandName): Card {
  const sentences = refusal.message.split('\n').map((sentence) => text`${sentence}`);
  if (refusal.code !== 'invalid_input') return card('error', ...sentences);

  const help = command
    ? note`For example: ${code(exampleOf(place, command))}`
    : note`See ${code(commandName(place, 'team help'))} for what Usher can do.`;
  return card('error', ...sentences, help);
}
