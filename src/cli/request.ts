import { Command } from 'commander';
import { declareOperations, TEAM } from './declare-operations.js';
import type { Shell } from './shell.js';

const REQUEST = ['<request>', 'its id'] as const;

export function requestCommand(shell: Shell): Command {
  const group = new Command('request')
    .alias('requests')
    .description('list, approve and deny requests to join');
  const declare = declareOperations(group, shell, () => import('./operations/requests.js'));

  declare('list', 'list', 'list a team’s waiting requests, oldest first')
    .argument(...TEAM)
    .option('--all', 'list decided ones too');

  declare('approve', 'approve', 'let the applicant in').argument(...REQUEST);

  declare('deny', 'deny', 'turn the applicant down, and give their invite its use back').argument(...REQUEST);

  return group;
}
