import type Database from 'better-sqlite3';

/** An instance with a row in one of these has data that someone would miss. */
export const HAS_DATA_SQL = 'SELECT 1 FROM "Person" UNION ALL SELECT 1 FROM "Team" LIMIT 1';

/** The model's tables, each after those that it refers to. */
export function tablesOf(database: Database.Database): string[] {
  const names = (sql: string, ...values: string[]): string[] =>
    database
      .prepare<string[], string>(sql)
      .pluck()
      .all(...values);

  const ordered = new Set<string>();
  function add(table: string): void {
    if (ordered.has(table)) return;

    for (const parent of names('SELECT "table" FROM pragma_foreign_key_list(?)', table)) {
      if (parent !== table) add(parent);
    }
    ordered.add(table);
  }

  for (const table of names(
    `SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name GLOB '[A-Z]*'`,
  ))
    add(table);
  return [...ordered];
}

/** Quoted, for a statement. */
export function columnsOf(database: Database.Database, table: string): string[] {
  return database
    .prepare(`SELECT * FROM main."${table}"`)
    .columns()
    .map(({ name }) => `"${name}"`);
}
