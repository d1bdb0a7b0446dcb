import type { Identity, Person, Workspace } from '../../store/store.js';
import type { ChatActor } from '../actor.js';
import type { Core } from '../core.js';

export type Contact = Identity & { person: Person; workspace: Workspace };

const include = { person: true, workspace: true } as const;

export function findIdentity(core: Core, id: string): Promise<Contact | null> {
  return core.store.read.identity.findUnique({ where: { id }, include });
}

/** Someone in the actor's workspace, if Usher has met them. */
export function findColleague(core: Core, actor: ChatActor, externalId: string): Promise<Contact | null> {
  const externalId_workspaceId = { externalId, workspaceId: actor.chat.workspace.id };
  return core.store.read.identity.findUnique({ where: { externalId_workspaceId }, include });
}

export function findWorkspace(core: Core, id: string): Promise<Workspace | null> {
  return core.store.read.workspace.findUnique({ where: { id } });
}
