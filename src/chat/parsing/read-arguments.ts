import { invalid } from '../../core/refusal.js';
import { anyOf, quoted } from '../../core/wording.js';
import { type COMMANDS, type CommandName, commandSpec, type OptionSpec } from '../command-table.js';
import { type Attachment, readAttachment } from '../download-file.js';
import type { RawOptions } from '../platform.js';
import { type People, readPeople, readTarget, readUser } from './mentions.js';
import { optionNamed, requireShortEnough } from './parse-text.js';

interface ValueTypes {
  text: string;
  /** The platform's id of what is mentioned. */
  user: string;
  channel: string;
  group: string;
  role: string;
  people: People;
  list: string;
  file: Attachment;
  integer: number;
  boolean: boolean;
}

type ValueOf<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: infer Type extends keyof ValueTypes }
    ? ValueTypes[Type]
    : never;

type OptionsOf<Name extends CommandName> = (typeof COMMANDS)[Name]['options'];

/** A command's options, each with the type that the command table gives it. */
export type Arguments<Name extends CommandName> = {
  [Option in keyof OptionsOf<Name>]?: ValueOf<OptionsOf<Name>[Option]>;
} & {
  [Option in keyof OptionsOf<Name> as OptionsOf<Name>[Option] extends { required: true }
    ? Option
    : never]: ValueOf<OptionsOf<Name>[Option]>;
};

export function readArguments<Name extends CommandName>(command: Name, raw: RawOptions): Arguments<Name> {
  const { options } = commandSpec(command);
  requireShortEnough(Object.values(raw).join(''));

  const values = Object.entries(raw).map(([name, text]) => [
    name,
    readValue(name, optionNamed(name, options), text.trim()),
  ]);

  const missing = Object.entries(options).find(([name, spec]) => spec.required && !(name in raw));
  if (missing) throw invalid(missing[0], `The ${missing[0]} is missing. Add it, like ${missing[1].example}.`);

  return Object.fromEntries(values) as Arguments<Name>;
}

function readValue(name: string, spec: OptionSpec, text: string): ValueTypes[keyof ValueTypes] {
  if (spec.choices) return readChoice(name, spec.choices, text);

  switch (spec.type) {
    case 'text':
    case 'list':
      return text;
    case 'file':
      return readAttachment(text);
    case 'user':
      return readUser(name, text);
    case 'channel':
    case 'group':
    case 'role':
      return readTarget(name, spec.type, text);
    case 'people':
      return readPeople(name, text);
    case 'integer':
      return readInteger(name, text, spec.example);
    case 'boolean':
      return readBoolean(name, text);
  }
}

function readChoice(name: string, choices: readonly string[], text: string): string {
  const singular = (word: string): string => word.toLowerCase().replace(/s$/, '');
  const choice = choices.find((candidate) => singular(candidate) === singular(text));
  if (choice) return choice;

  throw invalid(name, `${quoted(text)} is not a choice for ${name}. Use ${anyOf(choices)}.`);
}

/** `Infinity` stands for no limit. */
export function readInteger(name: string, text: string, example: string): number {
  if (/^(unlimited|none)$/i.test(text)) return Number.POSITIVE_INFINITY;
  if (/^-?(\d{1,15}|\d{1,3}(,\d{3}){1,4})$/.test(text)) return Number(text.replaceAll(',', ''));

  throw invalid(name, `${quoted(text)} is not a whole number. Write it like ${name}:${example}.`);
}

function readBoolean(name: string, text: string): boolean {
  if (/^(true|yes|on)$/i.test(text)) return true;
  if (/^(false|no|off)$/i.test(text)) return false;

  throw invalid(name, `${quoted(text)} is not true or false. Write ${name}:true or ${name}:false.`);
}

/** A link's cap from its two options: `null` for none, and `undefined` if neither was given. */
export function readCap({
  uses,
  unlimited,
}: {
  uses?: number;
  unlimited?: boolean;
}): number | null | undefined {
  if (unlimited && uses !== undefined)
    throw invalid('uses', 'A link is either capped or unlimited. Give only one of the two.');

  return unlimited || uses === Number.POSITIVE_INFINITY ? null : uses;
}
