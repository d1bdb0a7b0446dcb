import type { Change, Core } from '../core.js';
import { newId } from '../ids.js';
import { later, SECOND } from '../time.js';
import type { Notice } from './notices.js';
import { queueJob } from './queue-job.js';

const PAUSE_BETWEEN_EDITS = 3 * SECOND;

export interface ShownProgress {
  identityId: string;
  notice: Notice;
  /** `null` until it has been sent. */
  messageId: string | null;
}

/** Opens a DM that `showProgress` will send, and then edit. */
export async function startProgress({ tx, now }: Change, identityId: string): Promise<string> {
  const { id } = await tx.progress.create({
    data: { id: newId(), identityId, notice: 'null', updatedAt: now },
  });
  return id;
}

export async function showProgress(change: Change, id: string, notice: Notice): Promise<void> {
  const { tx, now } = change;
  const progress = await tx.progress.findUnique({ where: { id } });
  const reader = progress && (await tx.identity.findUnique({ where: { id: progress.identityId } }));
  if (!reader) return;

  await tx.progress.update({ where: { id }, data: { notice: JSON.stringify(notice), updatedAt: now } });

  const runAt = progress.messageId ? later(now, PAUSE_BETWEEN_EDITS) : now;
  await queueJob(change, 'show-progress', { progressId: id }, { lane: reader.workspaceId, key: id, runAt });
}

export async function findProgress(core: Core, id: string): Promise<ShownProgress | null> {
  const progress = await core.store.read.progress.findUnique({ where: { id } });
  return progress && { ...progress, notice: JSON.parse(progress.notice) };
}

export async function markProgressSent(core: Core, id: string, messageId: string): Promise<void> {
  await core.store.write((tx) => tx.progress.updateMany({ where: { id }, data: { messageId } }));
}
