import type { HandbookDocument } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { publishTeamEvent } from '../live/events.js';

/** Saves a step of indexing, unless the document was replaced or deleted since it was read. */
export function changeDocument(
  core: Core,
  { id, teamId, revision }: Pick<HandbookDocument, 'id' | 'teamId' | 'revision'>,
  work: (change: Change) => Promise<Partial<HandbookDocument>>,
): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const { tx } = change;
    await tx.lockRow('Team', teamId);
    if ((await tx.handbookDocument.count({ where: { id, revision } })) === 0) return;

    await tx.handbookDocument.updateMany({ where: { id }, data: await work(change) });
    publishTeamEvent(change, teamId, 'handbook.progressed');
  });
}
