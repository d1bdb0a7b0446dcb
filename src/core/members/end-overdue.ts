import type { Team } from '../../store/store.js';
import { USHER } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { notifyPeople } from '../outbox/notify.js';
import { endMembership } from './end-membership.js';
import { hasOwner } from './find-member.js';

const BATCH = 100;

export function isOverdue({ nextEndAt }: Team, now: Date): boolean {
  return nextEndAt !== null && nextEndAt <= now;
}

/**
 * Ends a batch of a locked team's memberships whose time has run out. Whatever opens a team does this first, so that
 * no right outlasts its deadline for want of a job.
 */
export async function endOverdue(asked: Change, team: Team): Promise<void> {
  const change = { ...asked, actor: USHER };
  const { tx, now } = change;
  const teamId = team.id;
  const overdue = await tx.member.findMany({
    where: { teamId, endsAt: { lte: now } },
    orderBy: { endsAt: 'asc' },
    take: BATCH,
    include: { person: true },
  });

  for (const member of overdue) {
    if (member.role === 'owner' && !(await hasOwner(tx, teamId, member))) {
      await tx.member.update({ where: { id: member.id }, data: { endsAt: null, warnAt: null } });
      await recordAudit(change, teamId, 'member.extended', {
        subjectId: member.personId,
        details: { endsAt: null, reason: 'last_owner' },
      });
      continue;
    }

    await endMembership(change, team, member, 'expired');
    await notifyPeople(change, teamId, [member.personId], { kind: 'membership-ended', teamName: team.name });
  }

  const next = await tx.member.findFirst({
    where: { teamId, endsAt: { not: null } },
    orderBy: { endsAt: 'asc' },
  });
  team.nextEndAt = next?.endsAt ?? null;
  await tx.team.update({ where: { id: teamId }, data: { nextEndAt: team.nextEndAt } });
}

/** The same before reading some teams. Gives whether any was overdue, and so must be read again. */
export async function catchUp(core: Core, teams: Team[]): Promise<boolean> {
  const overdue = teams.filter((team) => isOverdue(team, core.clock.now()));

  for (const { id } of overdue) {
    for (let isBehind = true; isBehind; ) {
      isBehind = await makeChange(core, USHER, async (change) => {
        await change.tx.lockRow('Team', id);
        const team = await change.tx.team.findUnique({ where: { id } });
        if (!team || !isOverdue(team, change.now)) return false;

        await endOverdue({ ...change, teams: new Map([[id, team]]) }, team);
        return isOverdue(team, change.now);
      });
    }
  }
  return overdue.length > 0;
}

/** Gives how many teams had memberships to end. */
export async function catchUpEverywhere(core: Core): Promise<number> {
  const overdue = await core.store.read.team.findMany({ where: { nextEndAt: { lte: core.clock.now() } } });
  await catchUp(core, overdue);
  return overdue.length;
}
