import { SEALED_COLUMNS } from '../../src/backup/reseal.js';
import { Prisma } from '../../src/store/generated/sqlite/client.js';

/** All of an instance's data by table, as JSON in a fixed order, with what is sealed opened. */
export async function everyRow({ store, sealer }) {
  const tables: Record<string, string[]> = {};

  for (const table of Object.values(Prisma.ModelName)) {
    const rows = await store.read[table[0].toLowerCase() + table.slice(1)].findMany();

    for (const [, column] of SEALED_COLUMNS.filter(([name]) => name === table))
      for (const row of rows) row[column] &&= sealer.unseal(row[column]) ?? `unreadable ${row[column]}`;

    tables[table] = rows.map((row) => JSON.stringify(row)).sort();
  }
  return tables;
}
