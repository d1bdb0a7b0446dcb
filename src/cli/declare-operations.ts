import { type Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { ROLES } from '../core/members/roles.js';
import type { Operation } from './operations/operate.js';
import type { Shell } from './shell.js';

export const TEAM = ['<team>', 'its id or slug'] as const;
export const PERSON = ['<person>', 'their id or address'] as const;
export const YES = ['-y, --yes', 'do not ask first'] as const;

/**
 * Gives a function that declares a subcommand of `group`, working on the instance's data.
 * `load` runs only when one of them does, which keeps `--help` quick.
 */
export function declareOperations<Name extends string>(
  group: Command,
  shell: Shell,
  load: () => Promise<Record<Name, Operation>>,
): (name: string, operation: Name, description: string) => Command {
  return (name, operation, description) => {
    const command = group.command(name).description(description);

    return command
      .optionsGroup('Common options:')
      .option('--json', 'print JSON, as the API gives it')
      .option('--playground', 'use the playground’s data, whatever else is configured')
      .optionsGroup('Options:')
      .action(async () => {
        const [{ operate }, operations] = await Promise.all([import('./operations/operate.js'), load()]);
        await operate(shell, operations[operation], command.processedArgs, command.opts());
      });
  };
}

export function roleOption(description: string): Option {
  return oneOf(new Option('--role <role>', description), ROLES);
}

/** Commander's choices, in any letter case. */
export function oneOf<Input extends Option | Argument>(input: Input, choices: readonly string[]): Input {
  const check = input.choices(choices).parseArg;
  input.argParser((text: string) => check?.call(input, text.trim().toLowerCase(), undefined));
  return input;
}

/** The core checks the range. */
export function readCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, like 5.');

  return Number(text);
}

/** Commander would turn a `null` into an empty string, so no limit stays a word until `limitOf`. */
export type Limit = number | 'none';

export function readLimit(text: string): Limit {
  return /^(none|unlimited)$/i.test(text) ? 'none' : readCount(text);
}

export function limitOf(limit: Limit | undefined): number | null | undefined {
  return limit === 'none' ? null : limit;
}
