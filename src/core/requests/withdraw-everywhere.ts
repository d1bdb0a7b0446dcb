import type { Prisma } from '../../store/store.js';
import type { Change } from '../core.js';
import { lockTeam } from '../teams/open-team.js';
import { withdrawRequests } from './file-request.js';

/** Withdraws waiting requests in whichever teams they are, for someone who has gone. */
export async function withdrawEverywhere(change: Change, where: Prisma.JoinRequestWhereInput): Promise<void> {
  const waiting = await change.tx.joinRequest.findMany({
    where: { ...where, status: 'pending' },
    orderBy: { teamId: 'asc' },
  });

  for (const { id, teamId } of waiting)
    await withdrawRequests(change, await lockTeam(change, teamId), { id });
}
