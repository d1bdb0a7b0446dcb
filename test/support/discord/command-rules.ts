import { ApplicationCommandType, ApplicationCommandOptionType as Kind } from 'discord.js';
import { areUnique, demand, isSized } from './refusal.js';

/** A registered command, subcommand or option: they nest alike. */
export interface Command {
  type: number;
  name: string;
  description: string;
  options?: Command[];
  required?: boolean;
  autocomplete?: boolean;
  choices?: { name: string; value: string }[];
}

export type Value = string | number | boolean;

export function checkCommands(commands: Command[]): void {
  demand(commands.length <= 100, 'there are at most 100 commands');
  demand(areUnique(commands.map((command) => command.name)), 'command names are unique');

  for (const command of commands) {
    if (command.type === ApplicationCommandType.User) {
      demand(
        isSized(command.name, 32) && !command.description && !command.options,
        'a menu entry has only a name',
      );
    } else {
      demand(check(command) <= 8000, `${command.name} has at most 8000 characters`);
    }
  }
}

/** Gives the number of characters that count towards the command's limit. */
function check({ name, description, options = [], choices = [], autocomplete }: Command): number {
  demand(/^[-_'\p{L}\p{N}]{1,32}$/u.test(name) && name === name.toLowerCase(), `${name} is a valid name`);
  demand(isSized(description, 100), `${name} has a description of 1 to 100 characters`);
  demand(options.length <= 25 && choices.length <= 25, `${name} has at most 25 options or choices`);
  demand(areUnique(options.map((option) => option.name)), `${name} has unique options`);
  demand(!(autocomplete && choices.length > 0), `${name} has choices or autocomplete, not both`);

  const isOrdered = options.every(
    (option, index) => !option.required || !index || options[index - 1]?.required,
  );
  demand(isOrdered, `${name} has its required options first`);

  const words = choices.flatMap((choice) => [choice.name, choice.value]);
  for (const word of words) demand(isSized(word, 100), `${name} has choices of 1 to 100 characters`);

  return options.reduce((sum, option) => sum + check(option), [name, description, ...words].join('').length);
}

/** The `data` of an interaction. Throws on what Discord's own client would not let a person send. */
export function commandData(
  commands: Command[],
  path: string,
  values: Record<string, Value>,
  focused?: string,
) {
  const [name, subname] = path.split(' ');
  const root = commands.find((command) => command.name === name);
  const command = subname ? root?.options?.find((option) => option.name === subname) : root;
  const declared = command?.options ?? [];
  if (!command || declared.some((option) => option.type === Kind.Subcommand)) {
    throw new Error(`/${path} is not a registered command.`);
  }

  const missing = declared.find((option) => option.required && !(option.name in values));
  if (missing && !focused) throw new Error(`/${path} cannot be sent without ${missing.name}.`);

  const given = Object.entries(values).map(([name, value]) => {
    const option = declared.find((each) => each.name === name);
    if (!option || !(name === focused ? option.autocomplete : accepts(option, value))) {
      throw new Error(`/${path} was not registered to take ${name}: ${value}.`);
    }
    return { name, type: option.type, value, ...(name === focused && { focused: true }) };
  });

  const options = subname ? [{ name: subname, type: Kind.Subcommand, options: given }] : given;
  return { given, data: { type: 1, name, options } };
}

function accepts({ type, choices }: Command, value: Value): boolean {
  if (type === Kind.Integer) return Number.isSafeInteger(value);
  if (type === Kind.Boolean) return typeof value === 'boolean';
  if (typeof value !== 'string') return false;
  if (type !== Kind.String) return /^\d{19}$/.test(value);

  return choices ? choices.some((choice) => choice.value === value) : value.length <= 6000;
}
