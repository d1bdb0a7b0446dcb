import { StoreSetupError } from './errors.js';
import type { Store } from './store.js';

export type StoreLocation = { engine: 'sqlite'; file: string } | { engine: 'postgresql'; url: string };

/** Opens the database and migrates it. Only the engine in use is loaded. */
export async function openStore(location: StoreLocation): Promise<Store> {
  if (location.engine === 'postgresql')
    return (await import('./open-postgresql.js')).openPostgresql(location.url);

  const { openSqlite } = await import('./open-sqlite.js');
  return openSqlite(location.file).catch((error: NodeJS.ErrnoException) => {
    if (!error.code) throw error;

    throw new StoreSetupError(
      `Cannot open ${location.file} (${error.message}): check that DATA_DIR is writable and the file is Usher's, or restore a backup.`,
    );
  });
}
