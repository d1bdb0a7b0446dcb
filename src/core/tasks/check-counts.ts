import { USHER } from '../actor.js';
import { type Core, makeChange, type ReportProgress } from '../core.js';
import { orRefusal } from '../refusal.js';
import { lockTeam } from '../teams/open-team.js';

/** Compares each team's counters with its rows, and mends those that differ, as after a change made by hand in the database. */
export async function checkCounts(core: Core, report: ReportProgress): Promise<Record<string, number>> {
  const teams = await core.store.read.team.findMany({ where: { isScratch: false }, select: { id: true } });
  let mended = 0;

  for (const [index, { id }] of teams.entries()) {
    if ((await orRefusal(mendCounts(core, id))) === true) mended += 1;
    await report(index + 1, teams.length);
  }
  return { teams: teams.length, mended };
}

function mendCounts(core: Core, teamId: string): Promise<boolean> {
  return makeChange(core, USHER, async (change) => {
    const { tx } = change;
    const team = await lockTeam(change, teamId);
    const counts = {
      memberCount: await tx.member.count({ where: { teamId } }),
      grantCount: await tx.grant.count({ where: { teamId } }),
      requestCount: await tx.joinRequest.count({ where: { teamId, status: 'pending' } }),
    };
    if (Object.entries(counts).every(([name, count]) => team[name as keyof typeof counts] === count))
      return false;

    await tx.team.update({ where: { id: teamId }, data: counts });
    return true;
  });
}
