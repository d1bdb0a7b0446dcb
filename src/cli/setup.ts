import { Command } from 'commander';
import { readEnvironment } from '../config.js';

export function setupCommand(): Command {
  return new Command('setup')
    .description('connect Usher to Slack or Discord, step by step, and write .env')
    .action(async () => {
      const { runSetup } = await import('./setup/run-setup.js');
      await runSetup({ input: process.stdin, output: process.stdout }, '.env', readEnvironment());
    });
}
