import type { Identity, Person, Reader, Workspace } from '../../store/store.js';
import type { ChatActor } from '../actor.js';
import type { Core } from '../core.js';
import type { PlatformName } from './chat-user.js';

export type Contact = Identity & { person: Person; workspace: Workspace };

const MAX_LIKELY_WORKSPACES = 10;

const include = { person: true, workspace: true } as const;

export async function findIdentity(core: Core, id: string): Promise<Contact | null> {
  const { rows } = core.store.read;
  const identity = await rows.find('Identity', { id });
  const person = identity && (await rows.find('Person', { id: identity.personId }));

  return (
    person && { ...identity, person, workspace: await rows.get('Workspace', { id: identity.workspaceId }) }
  );
}

/** Someone in the actor's workspace, if Usher has met them. */
export function findColleague(core: Core, actor: ChatActor, externalId: string): Promise<Contact | null> {
  const externalId_workspaceId = { externalId, workspaceId: actor.chat.workspace.id };
  return core.store.read.identity.findUnique({ where: { externalId_workspaceId }, include });
}

export function findWorkspace(core: Core, id: string): Promise<Workspace | null> {
  return core.store.read.rows.find('Workspace', { id });
}

export function listIdentities(core: Core, personId: string): Promise<Contact[]> {
  return core.store.read.identity.findMany({ where: { personId }, orderBy: { id: 'asc' }, include });
}

/** One of a person's identities that is in one of a team's workspaces. */
export async function findPresence(db: Reader, teamId: string, personId: string): Promise<Identity | null> {
  for (const identity of await db.rows.list(
    'Identity',
    { personId, presence: 'present' },
    { orderBy: ['id'] },
  )) {
    if (await db.rows.find('TeamWorkspace', { teamId, workspaceId: identity.workspaceId })) return identity;
  }
  return null;
}

/** Where to look for a user who has signed in: the workspace that the platform named, or else those that they touch. */
export function listLikelyWorkspaces(
  core: Core,
  platform: PlatformName,
  { workspaceId, userId, personId }: { workspaceId?: string; userId: string; personId?: string },
): Promise<Workspace[]> {
  const touched = [
    { identities: { some: { externalId: userId } } },
    { teams: { some: { team: { members: { some: { personId: personId ?? '' } } } } } },
  ];

  return core.store.read.workspace.findMany({
    where: {
      platform,
      uninstalledAt: null,
      ...(workspaceId ? { externalId: workspaceId } : { OR: touched }),
    },
    take: MAX_LIKELY_WORKSPACES,
  });
}
