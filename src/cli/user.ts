import { Argument, Command } from 'commander';
import { declareOperations, oneOf, PERSON, YES } from './declare-operations.js';
import type { Shell } from './shell.js';

const PASSWORD = ['--password-stdin', 'read the password from standard input'] as const;

export function userCommand(shell: Shell): Command {
  const group = new Command('user').description('create and manage accounts');
  const declare = declareOperations(group, shell, () => import('./operations/users.js'));

  declare('create', 'create', 'create an account, with its address verified')
    .requiredOption('--email <address>', 'its address')
    .requiredOption(...PASSWORD)
    .option('--admin', 'make it an admin of this Usher')
    .option('--name <name>', 'the user’s full name');

  declare('list', 'list', 'list every account');

  declare('show', 'show', 'show a user').argument(...PERSON);

  declare('role', 'setRole', 'set a user’s role in this Usher, which gives none in any team')
    .argument(...PERSON)
    .addArgument(oneOf(new Argument('<role>', 'their role'), ['user', 'moderator', 'admin']));

  declare('activate', 'activate', 'let a deactivated user sign in again').argument(...PERSON);

  declare('deactivate', 'deactivate', 'bar a user, ending their sign-ins, API keys and invites').argument(
    ...PERSON,
  );

  declare('set-password', 'replacePassword', 'set a user’s password, ending their sign-ins and API keys')
    .argument(...PERSON)
    .requiredOption(...PASSWORD);

  declare('delete', 'remove', 'erase a user’s personal data, and take them off every team')
    .argument(...PERSON)
    .option(...YES);

  return group;
}
