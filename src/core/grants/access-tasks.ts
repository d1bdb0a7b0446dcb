import type { Target } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { atLeast } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { mayPolice, needsRole } from '../teams/authority.js';
import { openTeam, teamNotFound } from '../teams/open-team.js';
import { recheckAccess } from './review-access.js';

export interface TaskOutcome {
  target: Target;
  /** How many people it concerned. */
  count: number;
}

/** Tries again what a platform refused. If it refuses again, the admins hear again. */
export function retryAccess(
  core: Core,
  actor: Actor,
  teamId: string,
  targetId: string,
): Promise<TaskOutcome> {
  return makeChange(core, actor, async (change) => {
    const target = await openTask(change, teamId, targetId);
    const theirs = [{ teamId }, { identity: { person: { memberships: { some: { teamId } } } } }];

    const where = { refused: { not: null }, OR: theirs };
    return { target, count: await recheckAccess(change, target, where, { refused: null, reason: null }) };
  });
}

/** Gives up on taking something back, where an admin has seen to it in a way that Usher cannot see. */
export function dismissLeftovers(
  core: Core,
  actor: Actor,
  teamId: string,
  targetId: string,
): Promise<TaskOutcome> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const target = await openTask(change, teamId, targetId);
    const { count } = await tx.access.deleteMany({
      where: { teamId, targetId, refused: 'take', isStale: false },
    });

    if (count > 0 && (await tx.team.findUnique({ where: { id: teamId } })))
      await recordAudit(change, teamId, 'grant.dismissed', { details: { name: target.name, count } });
    return { target, count };
  });
}

/** The tasks of a deleted team fall to the admins of the workspace. */
async function openTask(change: Change, teamId: string, targetId: string): Promise<Target> {
  const { tx, actor } = change;
  const ofTeam = [{ grants: { some: { teamId } } }, { accesses: { some: { teamId } } }];
  const target = await tx.target.findFirst({ where: { id: targetId, OR: ofTeam } });

  if (await tx.team.findUnique({ where: { id: teamId } })) {
    const authority = await openTeam(change, teamId);
    if (!mayPolice(authority)) throw await needsRole(tx, authority.team, 'admin', 'see to its grants');
  } else if (
    target &&
    !(actor.chat?.workspace.id === target.workspaceId && atLeast(actor.chat.rank, 'admin'))
  ) {
    throw teamNotFound();
  }

  if (!target) throw new Refusal('not_found', 'That has been seen to already. There is nothing left to do.');
  return target;
}
