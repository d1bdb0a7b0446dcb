import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Finding } from '../../chat/finding.js';
import type { Config } from '../../config.js';
import { storeLocation } from '../../open-core.js';
import { StoreSetupError } from '../../store/errors.js';
import { pendingMigrations, shippedMigrations } from '../../store/migrations.js';
import { appliedMigrations } from './applied-migrations.js';

/** Only with `ok` can the database be opened without changing it. */
export async function checkDatabase(config: Config): Promise<Finding> {
  const finding = (verdict: Finding['verdict'], detail: string): Finding => ({
    verdict,
    subject: 'Database',
    detail,
  });

  const location = storeLocation(config);
  const name = location.engine === 'sqlite' ? location.file : 'The PostgreSQL database';
  if (location.engine === 'sqlite' && !isWritable(location.file)) {
    return finding('failure', `${name} cannot be written: set DATA_DIR to a folder that Usher may write in.`);
  }

  try {
    const applied = await appliedMigrations(location);
    if (applied.length === 0)
      return finding('warning', `${name} has no data yet. Usher sets it up when it starts.`);

    const pending = pendingMigrations(shippedMigrations(location.engine), applied).map((each) => each.name);
    if (pending.length > 0) {
      return finding(
        'warning',
        `${name} lacks ${pending.join(', ')}, so grants were not checked. Usher migrates it when it starts.`,
      );
    }
  } catch (error) {
    if (!(error instanceof StoreSetupError)) throw error;
    return finding('failure', error.message);
  }

  const secretFile = join(config.dataDir, 'secret');
  if (!config.secret && !existsSync(secretFile)) {
    return finding(
      'warning',
      `${secretFile} is gone, and without it stored tokens cannot be read: restore it, or set USHER_SECRET as it was.`,
    );
  }

  return finding('ok', `${name} is up to date.`);
}

/** Whether the file could be written, with the folders above it made as needed. */
function isWritable(file: string): boolean {
  let folder = dirname(file);
  while (!existsSync(folder)) folder = dirname(folder);

  try {
    for (const path of [folder, file].filter(existsSync)) accessSync(path, constants.W_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}
