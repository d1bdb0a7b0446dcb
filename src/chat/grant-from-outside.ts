import type { Actor } from '../core/actor.js';
import type { Core } from '../core/core.js';
import { type AddedGrant, addGrant } from '../core/grants/add-grant.js';
import type { ChatTarget } from '../core/grants/target.js';
import { presentIn } from '../core/people/presence.js';
import { invalid, Refusal } from '../core/refusal.js';
import { requireRole } from '../core/teams/authority.js';
import { listWorkspacesOf } from '../core/teams/list-workspaces.js';
import { viewTeam } from '../core/teams/open-team.js';
import { optionsOn } from './command-table.js';
import { inspectTarget } from './inspect-target.js';
import type { Platform } from './platform.js';
import { PlatformError } from './platform-error.js';
import { accessCure } from './wording/access-cures.js';

const OPTION_OF = { channel: 'channel', user_group: 'group', role: 'role' } as const;

/** Adds a grant for someone who is not asking from chat. The platform must vouch for them all the same. */
export async function grantFromOutside(
  core: Core,
  platforms: Platform[],
  actor: Actor,
  teamId: string,
  { workspaceId, ...target }: ChatTarget & { workspaceId?: string },
): Promise<AddedGrant & { obstacle: string | null }> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const { team } = authority;
  await requireRole(db, authority, 'admin', 'add a grant');

  const workspaces = await listWorkspacesOf(db, team);
  const workspace = workspaces.find(({ id }) => id === (workspaceId ?? team.homeWorkspaceId));
  const platform = platforms.find(({ name }) => name === workspace?.platform);
  if (!workspace || !platform) {
    throw invalid(
      'workspace_id',
      `${team.name} has no such workspace, and a grant needs one. Use a team that was made in chat.`,
    );
  }
  if (!optionsOn(platform.name, 'team grant').some(([name]) => name === OPTION_OF[target.kind]))
    throw invalid('kind', `A ${target.kind} cannot be granted in ${workspace.name}. Choose another kind.`);

  const present = await presentIn(core, actor, workspace.id);
  if (!present) {
    throw new Refusal(
      'forbidden',
      `${workspace.name} did not confirm that you are in it. Connect your chat identity on your account page, or try again.`,
    );
  }

  const facts = await inspectTarget(core, platform, present, teamId, target).catch((error: unknown) => {
    if (!(error instanceof PlatformError)) throw error;
    throw new Refusal(
      'provider_failed',
      `${workspace.name} cannot be reached just now. Try again in a moment.`,
    );
  });

  const obstacle = facts.obstacle ? accessCure(facts.obstacle, target.kind, platform.name) : null;
  return { ...(await addGrant(core, present, teamId, target, facts)), obstacle };
}
