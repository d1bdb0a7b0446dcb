import Database from 'better-sqlite3';
import type { Sealer } from '../core/sealer.js';

/** Every column that holds sealed text. */
export const SEALED_COLUMNS = [
  ['Workspace', 'credentials'],
  ['JoinRequest', 'joinToken'],
  ['Job', 'sealed'],
  ['Webhook', 'secret'],
] as const;

/** Moves what a snapshot has sealed from under one secret to under another. */
export function reseal(snapshot: string, from: Sealer, to: Sealer): void {
  const database = new Database(snapshot);

  database.function('reseal', (sealed: string | null) => {
    const text = sealed && from.unseal(sealed);
    return text ? to.seal(text) : sealed;
  });
  for (const [table, column] of SEALED_COLUMNS)
    database.exec(`UPDATE "${table}" SET "${column}" = reseal("${column}")`);

  database.close();
}
