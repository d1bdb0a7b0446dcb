import { MAIN_COMMANDS } from './main-commands.js';
import { role, team } from './shared-options.js';
import type { CommandSpec } from './specs.js';

const { expires, note, for: length } = MAIN_COMMANDS.invite.options;

export const IMPORT_COMMAND = {
  summary: 'Invite everyone in a file or a pasted list, after a preview',
  usage: '[addresses or @people] [team:] [role:] [column:]',
  example: 'ada@example.com, Bo Chen <bo@example.com>',
  options: {
    file: {
      type: 'file',
      description: 'A CSV, TSV or xlsx file, of up to 5 MB and 10,000 rows',
      example: 'people.csv',
      platforms: ['slack', 'discord'],
    },
    list: {
      type: 'list',
      description: 'Addresses or mentions, as pasted from a mail or a spreadsheet',
      example: 'ada@example.com',
      bare: true,
    },
    team,
    role: { ...role, description: 'The role for rows that give none' },
    column: {
      type: 'text',
      description: 'The heading or number of the addresses, if several columns hold some',
      example: '"work email"',
    },
    expires,
    for: length,
    note,
  },
} as const satisfies CommandSpec;
