import type { Workspace } from '../../store/store.js';
import type { Actor, ChatActor } from '../actor.js';
import type { Core } from '../core.js';
import { atLeast } from '../members/roles.js';
import { teamNotFound } from '../teams/open-team.js';
import { findTeam } from '../teams/slugs.js';
import type { ChatUser } from './chat-user.js';

/** What the core asks of the platforms, always outside a transaction. `undefined`: the platform cannot say just now. */
export interface Directory {
  findUser(workspace: Workspace, userId: string): Promise<ChatUser | null | undefined>;
  findByAddress(workspace: Workspace, email: string): Promise<ChatUser | null | undefined>;
}

export const NO_DIRECTORY: Directory = {
  findUser: async () => undefined,
  findByAddress: async () => undefined,
};

/** Someone who is signed in elsewhere, as a user of a workspace, if its platform vouches for them right now. */
export async function presentIn(core: Core, actor: Actor, workspaceId: string): Promise<ChatActor | null> {
  const { personId } = actor;
  const identity =
    personId &&
    (await core.store.read.identity.findFirst({
      where: { personId, workspaceId, presence: 'present' },
      include: { workspace: true },
    }));
  if (!identity) return null;

  const { id: identityId, workspace } = identity;
  const user = await core.directory.findUser(workspace, identity.externalId);
  if (user?.standing !== 'active') return null;

  return { ...actor, personId, chat: { identityId, workspace, rank: user.rank, channelId: null } };
}

/** A team named from outside chat, and the actor towards it: an admin of its home workspace oversees it here too. */
export async function approachTeam(
  core: Core,
  actor: Actor,
  idOrSlug: string,
): Promise<{ actor: Actor; teamId: string }> {
  const db = core.store.read;
  const team = await findTeam(db, idOrSlug);
  if (!team) throw teamNotFound();

  const { id: teamId, homeWorkspaceId: workspaceId } = team;
  const { personId } = actor;
  if (!workspaceId || !personId) return { actor, teamId };

  const wasAdmin = await db.rows.find('Identity', {
    personId,
    workspaceId,
    rank: { in: ['admin', 'owner'] },
  });
  const present = wasAdmin && (await presentIn(core, actor, workspaceId));
  return { actor: present && atLeast(present.chat.rank, 'admin') ? present : actor, teamId };
}
