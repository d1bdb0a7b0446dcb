import type { Rates } from './peer/contender.js';
import { startBetterAuth, startFloor, startUsher } from './peer/contenders.js';
import { CONNECTIONS, median, times } from './support/load.js';

const PEOPLE = 1_500;
const WARM_UP_PEOPLE = 300;
const ROUNDS = 5;
const LEAST_LEAD = 2;

/** Usher beside better-auth's organization plugin and the floor, taking turns so that all meet the same machine. */
export async function peer(): Promise<boolean> {
  const contenders = [await startUsher(PEOPLE), await startBetterAuth(PEOPLE), await startFloor()];
  const rounds: Rates[][] = contenders.map(() => []);

  try {
    for (const contender of contenders) await contender.round(WARM_UP_PEOPLE);

    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, contender] of contenders.entries())
        rounds[index].push(await contender.round(PEOPLE));
    }
  } finally {
    for (const contender of contenders) await contender.close();
  }

  const table: Record<string, object> = {};
  let isMet = true;

  for (const operation of ['invite', 'accept', 'list'] as const) {
    const [usher, betterAuth, floor] = rounds.map((rates) =>
      Math.round(median(rates.map((rate) => rate[operation] ?? 0))),
    );

    isMet &&= usher / betterAuth >= LEAST_LEAD;
    table[operation] = {
      Usher: usher,
      'better-auth': betterAuth,
      lead: times(usher / betterAuth),
      ...(floor > 0 && { floor, 'cost against the floor': times(floor / usher) }),
    };
  }

  console.log(
    `Operations a second: ${PEOPLE} people, ${CONNECTIONS} connections, the median of ${ROUNDS} rounds. The lead must reach ${LEAST_LEAD}x.`,
  );
  console.table(table);
  return isMet;
}
