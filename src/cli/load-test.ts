import { Command } from 'commander';
import { DEFAULT_TASKS, LOAD_TEST_KINDS, LOAD_TESTS } from '../core/load-tests/plan.js';
import { declareOperations } from './declare-operations.js';
import type { Shell } from './shell.js';

const ID = ['<id>', 'its id'] as const;

export function loadTestCommand(shell: Shell): Command {
  const group = new Command('load-test').description('measure this host on scratch data, messaging nobody');
  const declare = declareOperations(group, shell, () => import('./operations/load-tests.js'));

  for (const kind of LOAD_TEST_KINDS) {
    const { does, maxTasks } = LOAD_TESTS[kind];
    declare(kind, kind, `each task ${does}`).option(
      '--tasks <count>',
      `how many, up to ${maxTasks.toLocaleString('en')} (default: ${DEFAULT_TASKS})`,
    );
  }

  declare('results', 'results', 'show a test’s progress or results').argument(...ID);

  declare('list', 'list', 'list the tests, newest first');

  declare('stop', 'stop', 'stop a test, and remove its scratch data').argument(...ID);

  return group;
}
