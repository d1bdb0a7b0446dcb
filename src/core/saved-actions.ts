import type { Core } from './core.js';
import { newId } from './ids.js';

/** Keeps a button's action that is too long for a platform to carry. It confers nothing: a press is authorised anew. */
export async function saveAction(core: Core, action: string): Promise<string> {
  const data = { id: newId(), action, createdAt: core.clock.now() };
  await core.store.write((tx) => tx.savedAction.create({ data }));
  return data.id;
}

export async function findSavedAction(core: Core, id: string): Promise<string | null> {
  const saved = await core.store.read.savedAction.findUnique({ where: { id } });
  return saved?.action ?? null;
}
