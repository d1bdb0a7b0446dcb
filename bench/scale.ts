import { OPERATOR } from '../src/core/actor.js';
import { makeChange } from '../src/core/core.js';
import { addMember } from '../src/core/members/add-member.js';
import { lockTeam } from '../src/core/teams/open-team.js';
import { type Call, measure, median, times } from './support/load.js';
import { acceptance, insertPerson, serve } from './support/served.js';

const SIZES = [1_000, 100_000];
const ROUNDS = 7;
const CALLS = 500;
const MOST_COST = 1.5;

async function startTeamOf(size: number) {
  const usher = await serve();
  const [{ token, id: ownerId }, ...newcomers] = await usher.addAccounts(CALLS + 1);
  const { id: teamId } = await usher.call({
    method: 'POST',
    path: '/teams',
    token,
    body: { name: 'Everyone' },
  });
  let middleId = '';

  for (let count = 0; count < size; count += 1_000) {
    await makeChange(usher.core, OPERATOR, async (change) => {
      const team = await lockTeam(change, teamId);

      while (team.memberCount < count + 1_000) {
        const { id: personId } = await insertPerson(change);
        const { id } = await addMember(change, team, {
          personId,
          role: 'member',
          way: 'added',
          invitedById: ownerId,
        });
        if (team.memberCount === size / 2) middleId = id;
      }
    });
  }

  async function round() {
    const link = await usher.call({
      method: 'POST',
      path: `/teams/${teamId}/invites`,
      token,
      body: { max_uses: null },
    });
    const page: Call = { method: 'GET', path: `/api/v1/teams/${teamId}/members?cursor=a${middleId}`, token };

    const list = await measure(usher.url, Array(CALLS).fill(page));
    const accept = await measure(
      usher.url,
      newcomers.map((person) => acceptance(link.token, person)),
    );
    if (accept.bodies.some(({ outcome }) => outcome !== 'joined')) throw new Error('Someone did not join');

    // Back to its size for the next round.
    await usher.core.store.write(async (tx) => {
      await tx.member.deleteMany({ where: { inviteId: link.id } });
      await tx.team.update({ where: { id: teamId }, data: { memberCount: size } });
    });
    return { 'a roster page': list.perSecond, 'an accept': accept.perSecond };
  }
  return { round, close: usher.close };
}

/** The same calls on a small team and a very large one, each in a database of its own. */
export async function scale(): Promise<boolean> {
  const teams = [await startTeamOf(SIZES[0]), await startTeamOf(SIZES[1])];
  const rounds: Record<string, number>[][] = [[], []];

  try {
    for (const team of teams) await team.round();

    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, team] of teams.entries()) rounds[index].push(await team.round());
    }
  } finally {
    for (const team of teams) await team.close();
  }

  const rows = Object.keys(rounds[0][0]).map((name) => {
    const [small, large] = rounds.map((rates) => Math.round(median(rates.map((rate) => rate[name]))));
    return { name, small, large, cost: small / large };
  });

  console.log(
    `Operations a second by the team’s size, the median of ${ROUNDS} rounds. The cost may be ${MOST_COST}x.`,
  );
  console.table(
    Object.fromEntries(
      rows.map(({ name, small, large, cost }) => [
        name,
        { [SIZES[0]]: small, [SIZES[1]]: large, cost: times(cost) },
      ]),
    ),
  );
  return rows.every(({ cost }) => cost <= MOST_COST);
}
