import { Command } from 'commander';
import type { RestoreOptions } from '../backup/restore-backup.js';
import { readConfig } from '../config.js';
import { SetupError } from '../setup-error.js';
import { printable } from './printable.js';
import type { Shell } from './shell.js';

const PLAYGROUND = ['--playground', 'use the playground’s data, whatever else is configured'] as const;

export function backupCommand(shell: Shell): Command {
  return new Command('backup')
    .description('write all data to one private file, while Usher serves')
    .argument('<file>')
    .option('--force', 'replace the file if it exists')
    .option(...PLAYGROUND)
    .action(async (file: string, flags: { force?: boolean; playground?: boolean }) => {
      const config = readConfig(shell.readEnvironment(), flags);
      const { makeBackup } = await import('../backup/make-backup.js');
      await makeBackup(config, file, flags.force ?? false).catch(explain(`write ${file}`));

      const what = config.playground === 'off' ? 'all data' : 'the playground’s data';
      const secret = config.secret
        ? 'Keep USHER_SECRET too: it is not in there.'
        : 'It holds the secret, so keep it private.';
      shell.stdout.write(printable(`Wrote ${what} to ${file}. ${secret}\n`));
    });
}

export function restoreCommand(shell: Shell): Command {
  return new Command('restore')
    .description('load a backup, into SQLite or PostgreSQL')
    .argument('<file>')
    .option('--force', 'replace the data that this Usher has')
    .option('--lost-secret', 'go on without the USHER_SECRET that the backup was made under')
    .option(...PLAYGROUND)
    .action(async (file: string, flags: RestoreOptions & { playground?: boolean }) => {
      const config = readConfig(shell.readEnvironment(), flags);
      const { restoreBackup } = await import('../backup/restore-backup.js');
      const madeAt = await restoreBackup(config, file, flags).catch(explain(`restore ${file}`));

      shell.stdout.write(
        `Restored the backup of ${madeAt.toISOString()}. Removals and revocations since then are undone: make them again.\n`,
      );
    });
}

/** The file system and both engines give their failures a code. */
function explain(deed: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (!error.code) throw error;

    throw new SetupError(
      `Cannot ${deed} (${error.message}): check the path, your rights and the free space.`,
    );
  };
}
