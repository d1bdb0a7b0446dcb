import { Command, Option } from 'commander';
import { declareOperations, PERSON, readCount, readLimit, TEAM, YES } from './declare-operations.js';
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
    .addOption(
      new Option('--who-can-invite <who>', 'who may invite').choices(['members', 'admins', 'owners']),
    )
    .option('--max-invites-per-member <count>', 'how many live invites a member may hold', readCount)
    .option('--seat-limit <count>', 'how many members it may have, or "none"', readLimit);

  declare('transfer', 'transfer', 'make a member the owner, and the owner an admin')
    .argument(...TEAM)
    .argument(...PERSON)
    .option('--from <person>', 'the owner who steps down, where there are several');

  declare('delete', 'remove', 'delete a team with its roster, invites and audit trail')
    .argument(...TEAM)
    .option(...YES);

  return group;
}
