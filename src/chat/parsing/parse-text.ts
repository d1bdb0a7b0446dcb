import { INVITE_ID_PATTERN } from '../../core/ids.js';
import { MAX_COMMAND_LENGTH } from '../../core/limits.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { allOf, quoted } from '../../core/wording.js';
import {
  type CommandName,
  commandSpec,
  isCommandName,
  type OptionSpec,
  type RootCommand,
} from '../command-table.js';
import type { RawOptions } from '../platform.js';
import { mentionKind, notAMention } from './mentions.js';
import { readDuration } from './read-expiry.js';
import { readFreeText } from './read-free-text.js';
import { type Token, tokenise } from './tokenise.js';

type Options = Readonly<Record<string, OptionSpec>>;
type Option = Extract<Token, { kind: 'option' }>;
type Value = Exclude<Token, Option>;

const MAX_DURATION_WORDS = 6;
const ASKS_FOR_HELP = /^\s*((--|[—–])?help|-h|\?)\s*$/i;

/** Which command the text after a root command means, and the text that is left for its options. */
export function parseCommand(root: RootCommand, text: string): { command: CommandName; rest: string } {
  requireShortEnough(text);
  const [, first = '', rest = ''] = /^\s*(\S*)(.*)$/s.exec(text) ?? [];
  const word = first.toLowerCase();

  if (ASKS_FOR_HELP.test(text)) return { command: 'team help', rest: root === 'team' ? '' : root };
  if (root !== 'team') return { command: root, rest: text };

  const command = [`team ${word || 'help'}`, word].find(isCommandName);
  if (!command) throw invalid('command', `There is no command ${quoted(first)}.`);

  return ASKS_FOR_HELP.test(rest) ? { command: 'team help', rest: word } : { command, rest };
}

export function requireShortEnough(text: string): void {
  if (text.length <= MAX_COMMAND_LENGTH) return;

  const [length, limit] = [text.length, MAX_COMMAND_LENGTH].map((count) => count.toLocaleString('en'));
  throw new Refusal(
    'too_large',
    `That command has ${length} characters, and the limit is ${limit}. Shorten it.`,
  );
}

/** Takes typed text apart into the options that a platform with typed options would have sent. */
export function parseOptions(command: CommandName, text: string, isEscaped = false): RawOptions {
  const { options } = commandSpec(command);
  const free = Object.keys(options).find((name) => options[name]?.isFreeText);
  if (free) return readFreeText(free, text, isEscaped);

  const tokens = tokenise(text, isEscaped);
  const raw: RawOptions = {};
  let previousBare: string | undefined;

  for (let token = tokens.shift(); token; token = tokens.shift()) {
    if (token.kind !== 'option' && /^[,;]+$/.test(token.text)) continue;

    const name = token.kind === 'option' ? token.name : bareOptionFor(token, options);
    const spec = optionNamed(name, options);
    if (spec.type === 'file')
      throw invalid(name, 'A file cannot be typed. Give the command by itself to see how.');

    refuseTypedMarkup(name, spec, token.kind === 'option' ? tokens[0] : token);
    const value = token.kind === 'option' ? takeValue(token, spec, options, tokens) : token.text;

    const continues =
      spec.type === 'people' ||
      spec.type === 'list' ||
      (token.kind === 'word' && previousBare === name && !spec.choices);
    if (name in raw && !continues) throw invalid(name, `The ${name} is given twice. Give it once.`);

    const gap = (spec.type === 'list' && token.gap) || ' ';
    raw[name] = name in raw ? raw[name] + gap + value : value;
    previousBare = token.kind === 'word' ? name : undefined;
  }
  return raw;
}

export function optionNamed(name: string, options: Options): OptionSpec {
  const spec = Object.hasOwn(options, name) ? options[name] : undefined;
  if (spec) return spec;

  const known = Object.keys(options).map((option) => `${option}:`);
  const cure = known.length > 0 ? `The options are ${allOf(known)}.` : 'This command takes none.';
  throw invalid(name, `There is no option ${quoted(name)}. ${cure}`);
}

// Slack escapes a typed `<@U123>`. Once decoded, it would pass for a mention.
function refuseTypedMarkup(name: string, { type }: OptionSpec, token: Token | undefined): void {
  if (token?.kind !== 'word' || !/<[@#!]/.test(token.text)) return;

  if (type === 'channel' || type === 'group' || type === 'role') throw notAMention(name, token.text, type);
  if (type === 'user' || type === 'people') throw notAMention(name, token.text);
}

function bareOptionFor(token: Value, options: Options): string {
  // Taken as more of a link, the `cascade` of `/revoke <link> cascade` would be lost without a word.
  const word = token.kind === 'word' && !token.isQuoted ? token.text.toLowerCase() : '';
  if (options[word]?.type === 'boolean')
    throw invalid(word, `The option ${word}: has no value. Write it like ${word}:true.`);

  const bare = Object.entries(options).filter(([, spec]) => spec.bare);
  const mentioned = token.kind === 'mention' ? mentionKind(token.text) : null;
  const looksLikeUser = token.kind === 'word' && !token.isQuoted && token.text.startsWith('@');

  const fits = (types: (string | null)[]): string | undefined =>
    bare.find(([, spec]) => types.includes(spec.type))?.[0];
  const name =
    token.kind === 'mention'
      ? fits([mentioned, 'people', 'list'])
      : ((looksLikeUser ? fits(['user', 'people', 'group']) : undefined) ??
        fits(['text', 'list']) ??
        fits(['people', 'user', 'channel']));
  if (name) return name;

  const what = token.kind === 'mention' ? 'a mention' : quoted(token.text);
  throw invalid('text', `This command has no place for ${what} by itself. Put an option’s name before it.`);
}

function takeValue({ name, isFlag }: Option, spec: OptionSpec, options: Options, tokens: Token[]): string {
  const first = tokens[0];
  if (isFlag && spec.type === 'boolean' && first?.kind !== 'word') return 'true';
  if (!first || first.kind === 'option') {
    throw invalid(name, `The option ${name}: has no value. Write it like ${name}:${spec.example}.`);
  }

  tokens.shift();
  if (first.kind === 'mention' && spec.isProse) throw unclearEnd(name, spec);
  if (first.kind === 'mention' || first.isQuoted) return first.text;

  // A value runs on over plain words, unless those could be meant for another option.
  const hasRival = Object.entries(options).some(
    ([other, { bare, type }]) => other !== name && bare && type === 'text',
  );
  const runsOn = spec.type === 'text' && !spec.choices && (spec.isProse || !hasRival);
  const words = [first.text];
  if (spec.type === 'text' && !runsOn) words.push(...takeRestOfDuration(first.text, tokens));

  for (let next = tokens[0]; runsOn && next && next.kind !== 'option'; next = tokens[0]) {
    if (next.kind === 'mention' || next.text.includes('@')) {
      // It could be part of the prose, or one more person to invite.
      if (spec.isProse) throw unclearEnd(name, spec);
      break;
    }
    words.push(next.isQuoted ? `"${next.text}"` : next.text);
    tokens.shift();
  }

  const after = tokens[0];
  if (spec.isProse && after?.kind === 'option' && !Object.hasOwn(options, after.name)) {
    throw invalid(
      after.name,
      `There is no option ${quoted(after.name)}. If it is part of the ${name}, put that in quotes, like ${name}:${spec.example}.`,
    );
  }
  return spec.isProse ? words.join(' ') : words.join(' ').replace(/(?<![,;])[,;]+$/, '');
}

/** The words that make a length of time of `first`, as in `for:2 weeks`. No other option could mean them. */
function takeRestOfDuration(first: string, tokens: Token[]): string[] {
  const words: string[] = [];
  let count = 0;

  for (const token of tokens.slice(0, MAX_DURATION_WORDS)) {
    if (token.kind !== 'word' || token.isQuoted || INVITE_ID_PATTERN.test(token.text)) break;

    words.push(token.text);
    if (readDuration([first, ...words].join(' ').replace(/( ago)?[,;]?$/i, '')) !== null)
      count = words.length;
  }

  tokens.splice(0, count);
  return words.slice(0, count);
}

function unclearEnd(name: string, { example }: OptionSpec): Refusal {
  return invalid(name, `It is unclear where the ${name} ends. Put it in quotes, like ${name}:${example}.`);
}
