import type { Team } from '../../store/store.js';
import { type ChatActor, USHER } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { startProgress } from '../outbox/progress.js';
import { type JobPayloads, queueJob } from '../outbox/queue-job.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam, type TeamId } from '../teams/open-team.js';
import { fittedName } from '../user-text.js';
import { findReachableTarget, type PlacedTarget } from './access-batch.js';
import { reportGrantProgress } from './grant-progress.js';
import { requireGrantable } from './grantable.js';
import { matchRosters } from './repair.js';
import { queueRollCall } from './review-access.js';
import type { ChatTarget, TargetFacts } from './target.js';

/** From this many members on, a new grant shows its progress. */
const LARGE_TEAM = 25;

export interface AddedGrant {
  id: string;
  team: Team;
  target: PlacedTarget;
  isNew: boolean;
  showsProgress: boolean;
}

/** Gives a team's members, present and future, something in the actor's workspace. `facts` are of the actor. */
export function addGrant(
  core: Core,
  actor: ChatActor,
  teamId: TeamId,
  { kind, externalId }: ChatTarget,
  facts: TargetFacts,
): Promise<AddedGrant> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const authority = await enterTeam(change, teamId);
    const { team } = authority;

    await requireRole(tx, authority, 'admin', 'add a grant');
    requireGrantable(actor.chat, kind, facts);

    const key = { workspaceId: actor.chat.workspace.id, externalId };
    const name = fittedName(facts.name, externalId);
    const target = await tx.target.upsert({
      where: { workspaceId_externalId: key },
      create: { id: newId(), ...key, kind, name },
      update: { name },
      include: { workspace: true },
    });

    const grant = { teamId: team.id, targetId: target.id };
    const existing = await tx.grant.findFirst({ where: grant });
    if (existing) return { id: existing.id, team, target, isNew: false, showsProgress: false };

    const { id } = await tx.grant.create({ data: { id: newId(), ...grant, createdAt: now } });
    team.grantCount += 1;
    await tx.team.update({ where: { id: team.id }, data: { grantCount: team.grantCount } });
    await recordAudit(change, team.id, 'grant.added', { details: { kind, externalId, name } });

    const showsProgress = team.memberCount >= LARGE_TEAM;
    const watcherId = showsProgress ? actor.chat.identityId : null;
    await queueJob(change, 'spread-grant', { ...grant, watcherId }, { lane: target.workspaceId });
    if (target.workspaceId !== team.homeWorkspaceId) await queueRollCall(change, target.workspaceId);

    return { id, team, target, isNew: true, showsProgress };
  });
}

/** Has a new grant reach the members that the team already had. */
export async function spreadGrant(
  core: Core,
  { watcherId, ...grant }: JobPayloads['spread-grant'],
): Promise<void> {
  const target = await findReachableTarget(core, grant.targetId);
  if (!target) return;

  await matchRosters(core, target);
  if (!watcherId) return;

  await makeChange(core, USHER, async (change) => {
    const progressId = await startProgress(change, watcherId);
    await change.tx.grant.updateMany({ where: grant, data: { progressId } });
    await reportGrantProgress(change, target);
  });
}
