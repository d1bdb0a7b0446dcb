import { Argument, Command, Option } from 'commander';
import { ROLES } from '../core/members/roles.js';
import { declareOperations, oneOf, PERSON, roleOption, TEAM, YES } from './declare-operations.js';
import type { Shell } from './shell.js';

export function memberCommand(shell: Shell): Command {
  const group = new Command('member').description('list, add and remove members, and change their roles');
  const declare = declareOperations(group, shell, () => import('./operations/members.js'));

  declare('list', 'list', 'list a team’s members, in order of joining')
    .argument(...TEAM)
    .addOption(roleOption('only those with this role'))
    .option('--search <text>', 'only those with this in their name, or with this address')
    .option('--invite <invite>', 'only those who came through this invite, by id or link');

  declare('tree', 'tree', 'draw who let whom in')
    .argument(...TEAM)
    .option('--invite <invite>', 'only those who came through this invite, and those under them');

  declare('export', 'exportRoster', 'write a team’s roster as CSV, to standard output').argument(...TEAM);

  declare('add', 'add', 'put someone whom Usher knows on a team, with no invite')
    .argument(...TEAM)
    .argument(...PERSON)
    .addOption(roleOption('their role; member unless set'));

  declare('role', 'setRole', 'change a member’s role')
    .argument(...TEAM)
    .argument(...PERSON)
    .addArgument(oneOf(new Argument('<role>', 'their role'), ROLES));

  declare('extend', 'extend', 'move, set or lift the end of a membership')
    .argument(...TEAM)
    .argument(...PERSON)
    .addOption(new Option('--for <length>', 'add this to its end, like 30d').conflicts('expires'))
    .option('--expires <when>', 'end it then, like 2030-01-31 or never');

  declare('remove', 'remove', 'take a member off a team, and take back its grants')
    .argument(...TEAM)
    .argument(...PERSON)
    .option(...YES);

  return group;
}
