import type { StoreLocation } from './open-store.js';

/** Copies between a database and a snapshot: a SQLite file of this version's model, whatever the engine. */
export interface Snapshots {
  /** Fills an empty file with the data of one moment, while others go on writing. */
  take(file: string): Promise<void>;
  /** Replaces all data in one transaction. Gives `false`, changing nothing, if there is data and it may not go. */
  load(file: string, mayOverwrite: boolean): Promise<boolean>;
}

export async function snapshotsOf(location: StoreLocation): Promise<Snapshots> {
  return location.engine === 'postgresql'
    ? (await import('./postgresql-snapshots.js')).postgresqlSnapshots(location.url)
    : (await import('./sqlite-snapshots.js')).sqliteSnapshots(location.file);
}
