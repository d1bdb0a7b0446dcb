import type { Workspace } from '../../store/store.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import { fittedName } from '../user-text.js';
import type { ChatWorkspace } from './chat-user.js';

/** A workspace's row, made on first sight and kept in step with what the platform says. */
export async function knowWorkspace({ tx, now }: Change, described: ChatWorkspace): Promise<Workspace> {
  const key = { platform: described.platform, externalId: described.externalId };
  const known = await tx.workspace.findUnique({ where: { platform_externalId: key } });

  const name = fittedName(described.name ?? '', known?.name ?? 'Workspace');
  const { commandPrefix = known?.commandPrefix ?? null } = described;

  if (!known)
    return tx.workspace.create({ data: { id: newId(), ...key, name, commandPrefix, createdAt: now } });
  if (known.name === name && known.commandPrefix === commandPrefix) return known;

  return tx.workspace.update({ where: { id: known.id }, data: { name, commandPrefix } });
}
