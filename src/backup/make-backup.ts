import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Config } from '../config.js';
import { createSealer } from '../core/sealer.js';
import { generatedSecret } from '../data-dir.js';
import { storeLocation } from '../open-core.js';
import { SetupError } from '../setup-error.js';
import { snapshotsOf } from '../store/snapshots.js';
import { labelBackup } from './backup-file.js';

export async function makeBackup(config: Config, file: string, mayOverwrite: boolean): Promise<void> {
  const location = storeLocation(config);
  if (location.engine === 'sqlite' && !existsSync(location.file))
    throw new SetupError(
      `There is no ${location.file} to back up. Run this with the settings that Usher serves with.`,
    );
  if (existsSync(file) && !mayOverwrite)
    throw new SetupError(`${file} exists. Name another file, or add --force to replace it.`);

  // Written beside its place and then moved, so that the file is whole or absent.
  const scratch = mkdtempSync(join(dirname(file), '.usher-backup-'));
  const draft = join(scratch, 'backup');
  const secret = config.secret ?? generatedSecret(config.dataDir);

  try {
    await (await snapshotsOf(location)).take(draft);
    await labelBackup(draft, {
      madeAt: new Date().toISOString(),
      isPlayground: config.playground !== 'off',
      secret: config.secret ? null : secret,
      proof: createSealer(secret).seal('proof'),
    });
    renameSync(draft, file);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
