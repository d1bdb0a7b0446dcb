import type { Workspace } from '../../store/store.js';
import type { Change, Core } from '../core.js';
import { newId } from '../ids.js';
import { Refusal } from '../refusal.js';
import { fittedName } from '../user-text.js';
import type { ChatWorkspace } from './chat-user.js';

export function isAllowed({ allowedWorkspaces }: Core, { externalId }: ChatWorkspace): boolean {
  return allowedWorkspaces?.includes(externalId.toUpperCase()) ?? true;
}

/** A workspace that has just reached Usher, and so has it installed. */
export async function knowInstalledWorkspace(change: Change, described: ChatWorkspace): Promise<Workspace> {
  if (!isAllowed(change.core, described)) {
    throw new Refusal(
      'forbidden',
      `This workspace may not use this Usher. Ask whoever hosts it to add ${described.externalId} to ALLOWED_WORKSPACES.`,
    );
  }

  const workspace = await knowWorkspace(change, described, null);
  if (!workspace.uninstalledAt) return workspace;

  return change.tx.workspace.update({ where: { id: workspace.id }, data: { uninstalledAt: null } });
}

/** A workspace's row, made on first sight and kept in step with what the platform says. */
export async function knowWorkspace(
  { tx, now }: Change,
  described: ChatWorkspace,
  uninstalledAt: Date | null,
): Promise<Workspace> {
  const key = { platform: described.platform, externalId: described.externalId };
  const known = await tx.rows.find('Workspace', key);

  const name = fittedName(described.name ?? '', known?.name ?? 'Workspace');
  const { commandPrefix = known?.commandPrefix ?? null } = described;

  if (!known)
    return tx.workspace.create({
      data: { id: newId(), ...key, name, commandPrefix, uninstalledAt, createdAt: now },
    });
  if (known.name === name && known.commandPrefix === commandPrefix) return known;

  return tx.workspace.update({ where: { id: known.id }, data: { name, commandPrefix } });
}
