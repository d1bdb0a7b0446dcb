import { Command, Option } from 'commander';
import { declareOperations, oneOf, PERSON, readCount, readLimit, TEAM, YES } from './declare-operations.js';
import type { Shell } from './shell.js';

export function teamCommand(shell: Shell): Command {
  const group = new Command('team').description('list, create, change and delete teams');
  const declare = declareOperations(group, shell, () => import('./operations/teams.js'));

  declare('list', 'list', 'list every team');

  declare('create', 'create', 'create a team with no workspace')
    .argument('<name>', 'its name')
    .requiredOption('--owner <person>', 'its first owner, by id or address')
    .option('--slug <slug>', 'its slug, if not the one that its name gives')
    .option('--description <text>', 'what it is for');

  declare('show', 'show', 'show a team and its settings').argument(...TEAM);

  declare('update', 'update', 'change a team’s name or settings')
    .argument(...TEAM)
    .option('--name <name>', 'its name; the old slug keeps working')
    .option('--slug <slug>', 'its slug')
    .option('--description <text>', 'what it is for, or "" for nothing')
    .addOption(oneOf(new Option('--who-can-invite <who>', 'who may invite'), ['members', 'admins', 'owners']))
    .addOption(
      oneOf(new Option('--join-policy <policy>', 'how people get in'), [
        'invite',
        'request',
        'open',
        'closed',
      ]),
    )
    .option('--max-invites-per-member <count>', 'how many live invites a member may hold', readCount)
    .option('--seat-limit <count>', 'how many members it may have, or "none"', readLimit)
    .option('--assistant-enabled', 'turn the assistant on')
    .option('--no-assistant-enabled', 'turn it off')
    .option('--assistant-budget <tokens>', 'what it may use in a month, or "none" for no limit', readLimit);

  declare('transfer', 'transfer', 'make a member the owner, and the owner an admin')
    .argument(...TEAM)
    .argument(...PERSON)
    .option('--from <person>', 'the owner who steps down, where there are several');

  declareOperations(group, shell, () => import('./operations/audit.js'))(
    'audit',
    'audit',
    'show who did what to whom, newest first',
  )
    .argument(...TEAM)
    .option('--action <actions>', 'only these actions or groups, like member.removed,invite')
    .option('--person <person>', 'only what was done to them, by id or address')
    .option('--actor <person>', 'only what they did, by id or address')
    .option('--invite <id>', 'only what concerns this invite')
    .option('--since <when>', 'from a day in UTC (2030-01-31), or a time ago (7d)')
    .option('--until <when>', 'up to a day in UTC, or a time ago')
    .option('--csv', 'write CSV, oldest first');

  declare('delete', 'remove', 'delete a team with its roster, invites and audit trail')
    .argument(...TEAM)
    .option(...YES);

  return group;
}
