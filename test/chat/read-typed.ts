import type { RootCommand } from '../../src/chat/command-table.js';
import { parseCommand, parseOptions } from '../../src/chat/parsing/parse-text.js';
import { readArguments } from '../../src/chat/parsing/read-arguments.js';

/** Takes a line such as `/invite uses:5` through every step of parsing. By default it is as Slack sends it. */
export function readTyped(line: string, isEscaped = true) {
  const [, root, text = ''] = /^\/(\w+) ?(.*)$/s.exec(line) ?? [];
  const { command, rest } = parseCommand(root as RootCommand, text);

  return { command, args: readArguments(command, parseOptions(command, rest, isEscaped)) };
}
