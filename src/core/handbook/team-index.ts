import type { HandbookDocument, Reader, Store } from '../../store/store.js';
import { MAX_PASSAGES } from '../limits.js';
import type { KeywordIndex } from './keyword-index.js';
import type { Passage } from './search-handbook.js';
import { vectorFromText } from './vectors.js';

/** How many passages one process keeps indexed. Past that, the teams that searched longest ago give way. */
export const MAX_PASSAGES_KEPT = 2 * MAX_PASSAGES;
/** What an index costs however small, in passages. */
const LEAST_WEIGHT = 20;

export interface TeamIndex {
  passages: Map<string, Passage>;
  keywords: KeywordIndex;
  vectors: Map<string, Float32Array>;
}

interface Kept {
  stamp: string;
  weight: number;
  index: Promise<TeamIndex>;
}

type Listed = Pick<HandbookDocument, 'id' | 'title' | 'revision' | 'passageCount' | 'embeddingModel'>;

const keptByStore = new WeakMap<Store, Map<string, Kept>>();

/** The database is asked every time what the handbook holds, so a change by another process shows at once. */
export async function teamIndex(store: Store, teamId: string, model?: string): Promise<TeamIndex | null> {
  const documents = await store.read.handbookDocument.findMany({
    where: { teamId },
    select: { id: true, title: true, revision: true, passageCount: true, embeddingModel: true },
    orderBy: { id: 'asc' },
  });

  const kept = keptByStore.get(store) ?? new Map<string, Kept>();
  keptByStore.set(store, kept);

  const earlier = kept.get(teamId);
  kept.delete(teamId);
  if (documents.length === 0) return null;

  const stamp = [model, ...documents.map(({ revision }) => revision)].join();
  const weight = documents.reduce((sum, { passageCount }) => sum + passageCount, LEAST_WEIGHT);
  const index = earlier?.stamp === stamp ? earlier.index : buildIndex(store.read, documents, model);
  makeRoom(kept, weight);
  kept.set(teamId, { stamp, weight, index });

  return index.catch((error: unknown) => {
    kept.delete(teamId);
    throw error;
  });
}

function makeRoom(kept: Map<string, Kept>, wanted: number): void {
  let total = [...kept.values()].reduce((sum, { weight }) => sum + weight, wanted);

  for (const [teamId, { weight }] of kept) {
    if (total <= MAX_PASSAGES_KEPT) return;

    kept.delete(teamId);
    total -= weight;
  }
}

async function buildIndex(db: Reader, documents: Listed[], model?: string): Promise<TeamIndex> {
  const passages = new Map<string, Passage>();
  const vectors = new Map<string, Float32Array>();

  for (const { id: documentId, title, embeddingModel } of documents) {
    const rows = await db.handbookPassage.findMany({
      where: { documentId },
      select: { id: true, heading: true, text: true, vector: embeddingModel === model },
      orderBy: { id: 'asc' },
    });

    for (const { id, heading, text, vector } of rows) {
      passages.set(id, { id, documentId, title, heading, text });
      if (vector) vectors.set(id, vectorFromText(vector));
    }
  }

  const { KeywordIndex } = await import('./keyword-index.js');
  return { passages, vectors, keywords: await KeywordIndex.of([...passages.values()]) };
}
