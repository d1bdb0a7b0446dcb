import { POSTGRESQL_URL } from '../test/support/database.js';
import type { Rates } from './peer/contender.js';
import { usherRound } from './peer/contenders.js';
import { median, times } from './support/load.js';
import { serve } from './support/served.js';

const PEOPLE = 500;
const ROUNDS = 3;

/** What the same calls cost on PostgreSQL, where each statement is a round trip. It has no target. */
export async function postgresql(): Promise<boolean> {
  if (!POSTGRESQL_URL) {
    console.log('Set TEST_DATABASE_URL to compare PostgreSQL with SQLite.');
    return true;
  }

  const [onSqlite, onPostgresql] = [await roundsOn(''), await roundsOn(POSTGRESQL_URL)];
  const rows = (['invite', 'accept', 'list'] as const).map((operation) => {
    const [SQLite, PostgreSQL] = [onSqlite, onPostgresql].map((rounds) =>
      Math.round(median(rounds.map((rates) => rates[operation] ?? 0))),
    );
    return [operation, { SQLite, PostgreSQL, cost: times(SQLite / PostgreSQL) }];
  });

  console.log(`Operations a second on one team: ${PEOPLE} people, the median of ${ROUNDS} rounds.`);
  console.table(Object.fromEntries(rows));
  return true;
}

async function roundsOn(databaseUrl: string): Promise<Rates[]> {
  const usher = await serve([], {}, databaseUrl);

  try {
    const accounts = await usher.addAccounts(PEOPLE + 1);
    const rounds: Rates[] = [];
    while (rounds.length <= ROUNDS) rounds.push(await usherRound(usher, accounts));

    // The first only warms up.
    return rounds.slice(1);
  } finally {
    await usher.close();
  }
}
