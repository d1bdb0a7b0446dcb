import type { HandbookDocument } from '../../store/store.js';
import { recordAudit } from '../audit/record-audit.js';
import type { Core } from '../core.js';
import { newId } from '../ids.js';
import { Refusal } from '../refusal.js';
import { later, MINUTE } from '../time.js';
import { changeDocument } from './change-document.js';
import type { Embedder } from './embedder.js';
import { embedTexts, vectorToText } from './vectors.js';

const PASSAGES_AT_ONCE = 32;
const WAIT_FOR_BATCH = 2 * MINUTE;
const REST_AFTER_FAILURE = 10 * MINUTE;

/** One call to the model, saved at once, so that a restart pays for nothing twice. */
export async function embedNextBatch(
  core: Core,
  embedder: Embedder,
  document: Omit<HandbookDocument, 'text'>,
  stopping: AbortSignal,
): Promise<void> {
  const { id: documentId, teamId, title } = document;
  const { model } = embedder;

  if (document.embeddingModel !== model) {
    return changeDocument(core, document, async ({ tx }) => {
      await tx.handbookPassage.updateMany({ where: { documentId }, data: { vector: null } });
      return { embeddingModel: model, embeddedCount: 0, revision: newId() };
    });
  }

  const unembedded = { documentId, vector: null };
  const passages = await core.store.read.handbookPassage.findMany({
    where: unembedded,
    orderBy: { id: 'asc' },
    take: PASSAGES_AT_ONCE,
  });
  const texts = passages.map(({ heading, text }) => [title, heading, text].filter(Boolean).join('\n'));
  const signal = AbortSignal.any([stopping, AbortSignal.timeout(WAIT_FOR_BATCH)]);

  let vectors: Float32Array[];
  try {
    vectors = texts.length > 0 ? await embedTexts(embedder, { texts, teamId, personId: null, signal }) : [];
  } catch (error) {
    stopping.throwIfAborted();

    // Any other error's words might hold the provider's key.
    const problem =
      error instanceof Refusal ? error.message : `${model} did not answer. Tell whoever hosts Usher.`;
    return changeDocument(core, document, async ({ now }) => ({
      problem,
      retryAt: later(now, REST_AFTER_FAILURE),
      revision: newId(),
    }));
  }

  return changeDocument(core, document, async (change) => {
    const { tx } = change;
    for (const [index, vector] of vectors.entries())
      await tx.rows.update(
        'HandbookPassage',
        { id: passages[index]?.id ?? '' },
        { vector: vectorToText(vector) },
      );

    const left = await tx.handbookPassage.count({ where: unembedded });
    const progress = { embeddedCount: document.passageCount - left, problem: null, retryAt: null };
    // The revision waits for the last batch, or every search meanwhile would build its index anew.
    if (left > 0) return progress;

    await recordAudit(change, teamId, 'handbook.embedded', { details: { documentId, title, model } });
    return { ...progress, revision: newId() };
  });
}
