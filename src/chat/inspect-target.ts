import type { ChatActor } from '../core/actor.js';
import type { Core } from '../core/core.js';
import type { ChatTarget, TargetFacts } from '../core/grants/target.js';
import { findIdentity } from '../core/people/find-identity.js';
import { invalid } from '../core/refusal.js';
import { requireRole } from '../core/teams/authority.js';
import { DEFAULT_TEAM, type TeamId, viewTeam } from '../core/teams/open-team.js';
import type { Platform } from './platform.js';
import { PlatformError } from './platform-error.js';
import { accessCure } from './wording/access-cures.js';

/** What the platform says of a target, and of the actor's standing towards it. Only an admin gets to ask. */
export async function inspectTarget(
  core: Core,
  platform: Platform,
  actor: ChatActor,
  teamId: TeamId,
  target: ChatTarget,
): Promise<TargetFacts> {
  const db = core.store.read;
  if (teamId !== DEFAULT_TEAM)
    await requireRole(db, await viewTeam(core, actor, teamId), 'admin', 'add a grant');

  const caller = await findIdentity(core, actor.chat.identityId);
  try {
    return await platform.access.inspect(actor.chat.workspace.externalId, target, caller?.externalId);
  } catch (error) {
    if (!(error instanceof PlatformError) || error.reason === 'unavailable') throw error;

    throw invalid(
      target.kind,
      error.reason === 'target_gone'
        ? 'That has been archived or deleted. Choose another.'
        : accessCure(error.reason, target.kind, platform.name),
    );
  }
}
