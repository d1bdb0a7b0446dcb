import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { Refusal } from '../core/refusal.js';
import { SetupError } from '../setup-error.js';
import { StoreBusyError, StoreSetupError, StoreUnavailableError } from '../store/errors.js';
import { backupCommand, restoreCommand } from './backup.js';
import { doctorCommand } from './doctor.js';
import { inviteCommand } from './invite.js';
import { loadTestCommand } from './load-test.js';
import { manifestCommand } from './manifest.js';
import { memberCommand } from './member.js';
import { printable } from './printable.js';
import { requestCommand } from './request.js';
import { serveCommand } from './serve.js';
import { setupCommand } from './setup.js';
import type { Shell } from './shell.js';
import { teamCommand } from './team.js';
import { userCommand } from './user.js';

const COMMANDS: ((shell: Shell) => Command)[] = [
  serveCommand,
  setupCommand,
  doctorCommand,
  manifestCommand,
  teamCommand,
  inviteCommand,
  memberCommand,
  requestCommand,
  userCommand,
  loadTestCommand,
  backupCommand,
  restoreCommand,
];

/** Their messages are written for the operator. */
const EXPECTED_ERRORS = [SetupError, StoreSetupError, StoreBusyError, StoreUnavailableError, Refusal];

const { version, description } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
);

export function declareProgram(shell: Shell): Command {
  const program = new Command('usher').description(description).version(version);
  for (const declare of COMMANDS) program.addCommand(declare(shell));
  return program;
}

/** Runs `usher` with these arguments, and gives its exit status. */
export async function runProgram(args: string[], shell: Shell): Promise<number> {
  const program = declareProgram(shell);
  attach(program, shell);

  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;

    const isExpected = EXPECTED_ERRORS.some((kind) => error instanceof kind);
    shell.stderr.write(`${printable(isExpected ? (error as Error).message : inspect(error))}\n`);
    return 1;
  }
}

function attach(command: Command, shell: Shell): void {
  command.exitOverride().configureOutput({
    writeOut: (text) => shell.stdout.write(text),
    writeErr: (text) => shell.stderr.write(printable(text)),
  });
  for (const subcommand of command.commands) attach(subcommand, shell);
}
