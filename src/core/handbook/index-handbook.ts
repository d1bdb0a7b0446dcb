import type { HandbookDocument, Prisma } from '../../store/store.js';
import { USHER } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange, type ReportProgress } from '../core.js';
import { newId } from '../ids.js';
import { queueJob } from '../outbox/queue-job.js';
import { changeDocument } from './change-document.js';
import { embedNextBatch } from './embed-document.js';
import { embedderFor } from './embedder.js';
import { showDocuments } from './find-document.js';
import { type Piece, splitDocument } from './split-document.js';

const ROWS_AT_ONCE = 100;

/** The caller has locked the team's row. */
export function queueIndexing(change: Change, teamId: string): Promise<void> {
  return queueJob(change, 'index-handbook', { teamId }, { lane: teamId, key: teamId });
}

/** Catches up on a changed model, an assistant that was turned on, and a failure that is due another try. */
export async function queueDueIndexing(core: Core): Promise<number> {
  if (!core.embedder) return 0;

  const teams = await core.store.read.handbookDocument.groupBy({
    by: ['teamId'],
    where: { team: { assistantEnabled: true }, ...lackingVectors(core, core.embedder.model) },
  });

  for (const { teamId } of teams) {
    await makeChange(core, USHER, async (change) => {
      await change.tx.lockRow('Team', teamId);
      await queueIndexing(change, teamId);
    });
  }
  return teams.length;
}

/** Brings a team's passages and vectors in line with its documents, so order and repeats do not matter. */
export async function indexHandbook(
  core: Core,
  teamId: string,
  { report, signal }: { report: ReportProgress; signal: AbortSignal },
): Promise<void> {
  while (await takeStep(core, teamId, signal)) {
    await report(...(await progressOf(core, teamId)));
    signal.throwIfAborted();
  }
}

/** Each step looks afresh: a new document never waits for embedding, and nothing is sent once the assistant is off. */
async function takeStep(core: Core, teamId: string, signal: AbortSignal): Promise<boolean> {
  const db = core.store.read;
  const unsplit = await db.handbookDocument.findFirst({ where: { teamId, isSplit: false } });
  if (unsplit) {
    await storePassages(core, unsplit);
    return true;
  }

  const team = await db.rows.find('Team', { id: teamId });
  const embedder = team && embedderFor(core, team);
  if (!embedder) return false;

  const unembedded = await db.handbookDocument.findFirst({
    where: { teamId, ...lackingVectors(core, embedder.model) },
    omit: { text: true },
    orderBy: { id: 'asc' },
  });
  if (unembedded) await embedNextBatch(core, embedder, unembedded, signal);
  return unembedded !== null;
}

function lackingVectors({ store, clock }: Core, model: string): Prisma.HandbookDocumentWhereInput {
  const isPartial = { embeddedCount: { lt: store.read.handbookDocument.fields.passageCount } };

  return {
    isSplit: true,
    AND: [
      { OR: [{ embeddingModel: null }, { embeddingModel: { not: model } }, isPartial] },
      { OR: [{ retryAt: null }, { retryAt: { lte: clock.now() } }] },
    ],
  };
}

async function progressOf(core: Core, teamId: string): Promise<[done: number, total: number]> {
  const team = await core.store.read.rows.find('Team', { id: teamId });
  const documents = team ? await showDocuments(core, team) : [];

  return [
    documents.reduce((sum, { indexedCount }) => sum + indexedCount, 0),
    documents.reduce((sum, { passageCount }) => sum + passageCount, 0),
  ];
}

/** A passage that an edit left alone keeps its vector, which was paid for. */
function storePassages(core: Core, document: HandbookDocument): Promise<void> {
  const { id: documentId, teamId, title } = document;
  const { pieces } = splitDocument(document.text);
  const keyOf = ({ heading, text }: Piece): string => `${heading}\n${text}`;

  return changeDocument(core, document, async (change) => {
    const { handbookPassage: table } = change.tx;
    const earlier = await table.findMany({ where: { documentId, vector: { not: null } } });
    const vectors = new Map(earlier.map((passage) => [keyOf(passage), passage.vector]));
    const rows = pieces.map((piece) => ({
      ...piece,
      id: newId(),
      documentId,
      vector: vectors.get(keyOf(piece)),
    }));

    await table.deleteMany({ where: { documentId } });
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE)
      await table.createMany({ data: rows.slice(start, start + ROWS_AT_ONCE) });

    await recordAudit(change, teamId, 'handbook.indexed', {
      details: { documentId, title, passages: rows.length },
    });
    return {
      isSplit: true,
      passageCount: rows.length,
      embeddedCount: rows.filter(({ vector }) => vector).length,
      revision: newId(),
    };
  });
}
