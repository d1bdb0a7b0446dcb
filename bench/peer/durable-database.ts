import Database from 'better-sqlite3';

/** As durable as Usher's. */
export function durableDatabase(file: string): Database.Database {
  const database = new Database(file);
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  return database;
}
