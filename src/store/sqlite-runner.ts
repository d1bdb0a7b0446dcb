import type Database from 'better-sqlite3';
import type { SqlRunner } from './rows.js';

/** Lists of different lengths each make a statement of their own. */
const MAX_STATEMENTS = 1_000;

interface Prepared {
  statement: Database.Statement;
  columns: { name: string; type: string | null }[];
}

/** Prepared statements on one of Prisma's connections, storing and reading values exactly as its adapter does. */
export function sqliteRunner(database: Database.Database): SqlRunner {
  const prepared = new Map<string, Prepared>();

  function prepare(sql: string): Prepared {
    const known = prepared.get(sql);
    if (known) return known;
    if (prepared.size >= MAX_STATEMENTS) prepared.clear();

    const statement = database.prepare(sql).safeIntegers(false);
    const made = { statement, columns: statement.reader ? statement.raw().columns() : [] };
    prepared.set(sql, made);
    return made;
  }

  return {
    async query(sql, values) {
      const { statement, columns } = prepare(sql);

      return (statement.all(values.map(encode)) as unknown[][]).map((cells) => {
        const row: Record<string, unknown> = {};
        let index = 0;
        for (const { name, type } of columns) row[name] = decode(cells[index++], type);
        return row;
      });
    },

    execute: async (sql, values) => prepare(sql).statement.run(values.map(encode)).changes,
  };
}

export function encode(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('Z', '+00:00');
  return typeof value === 'boolean' ? Number(value) : value;
}

function decode(cell: unknown, type: string | null): unknown {
  if (cell === null) return null;
  if (type === 'DATETIME') return new Date(cell as string);
  return type === 'BOOLEAN' ? cell === 1 : cell;
}
