import { invalid } from '../../core/refusal.js';
import { anyOf, quoted } from '../../core/wording.js';
import { type Card, card, code, line, list, note, text, titled } from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { COMMAND_NAMES, type CommandName, commandSpec, optionsOn } from '../command-table.js';
import type { CommandHandler } from '../conversation.js';
import { exampleOf } from '../wording/refusal-card.js';

export const teamHelp: CommandHandler<'team help'> = async ({ actor }, { command: typed }) => {
  const place = actor.chat.workspace;
  if (typed === undefined) return overview(place);

  const lastWord = (name: string): string | undefined =>
    name
      .toLowerCase()
      .split(/[\s/-]/)
      .at(-1);
  const command = COMMAND_NAMES.find((name) => lastWord(name) === lastWord(typed));
  if (!command)
    throw invalid('command', `There is no command ${quoted(typed)}. Leave it out to see them all.`);

  return explanation(place, command);
};

function overview(place: CommandPlace): Card {
  return titled(
    'Usher lets people into teams',
    card(
      'info',
      list(COMMAND_NAMES.map((name) => line`${code(commandName(place, name))} ${commandSpec(name).summary}`)),
      note`For a command’s options: ${code(exampleOf(place, 'team help'))}`,
    ),
  );
}

function explanation(place: CommandPlace, command: CommandName): Card {
  const { summary, usage } = commandSpec(command);
  const described = optionsOn(place.platform, command).map(
    ([name, { description, choices }]) =>
      line`${code(`${name}:`)} ${description}${choices && ` (${anyOf(choices)})`}`,
  );

  return titled(
    summary,
    card(
      'info',
      text`${code(`${commandName(place, command)} ${usage}`.trim())}`,
      list(described),
      note`For example: ${code(exampleOf(place, command))}`,
    ),
  );
}
