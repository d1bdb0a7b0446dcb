import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from './setup-error.js';

const SECRET_FILE = 'secret';

export function makeDataDir(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new SetupError(
      `Cannot create ${dataDir} (${(error as NodeJS.ErrnoException).code}): set DATA_DIR to a folder that Usher may write in.`,
    );
  }
}

export function findGeneratedSecret(dataDir: string): string | undefined {
  return existsSync(join(dataDir, SECRET_FILE)) ? generatedSecret(dataDir) : undefined;
}

/** The folder's secret. One that has none yet gets `fresh`. */
export function generatedSecret(dataDir: string, fresh = randomBytes(32).toString('hex')): string {
  const file = join(dataDir, SECRET_FILE);

  // Written aside and then linked, so that a second process starting now sees all of it or none.
  if (!existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    try {
      writeFileSync(draft, fresh, { mode: 0o600, flush: true });
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file))
        throw new SetupError(
          `Cannot write ${file} (${(error as NodeJS.ErrnoException).code}): make DATA_DIR writable, or set USHER_SECRET.`,
        );
    } finally {
      rmSync(draft, { force: true });
    }
  }
  return readFileSync(file, 'utf8').trim();
}
