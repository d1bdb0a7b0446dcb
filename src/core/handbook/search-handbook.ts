import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { MAX_QUERY_LENGTH, MAX_SEARCH_RESULTS } from '../limits.js';
import { invalid } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { SECOND } from '../time.js';
import { oneLine } from '../user-text.js';
import { embedderFor } from './embedder.js';
import { teamIndex } from './team-index.js';
import { embedTexts, rankByMeaning } from './vectors.js';

const DEFAULT_LIMIT = 5;
const WAIT_FOR_EMBEDDER = 5 * SECOND;
/** Reciprocal rank fusion's usual constant. */
const FUSION_DAMPING = 60;

export interface Passage {
  id: string;
  documentId: string;
  /** Its document's. */
  title: string;
  /** Like "Equipment › Laptops". `null` under no heading but the title. */
  heading: string | null;
  text: string;
}

export interface RankedPassage extends Passage {
  /** Up to 1, which is first in every ranking. It orders one search's passages, and means nothing beyond. */
  score: number;
}

/** The passages that bear on a question, best first. None when the handbook is silent. */
export async function searchHandbook(
  core: Core,
  actor: Actor,
  teamId: string,
  query: string,
  { limit = DEFAULT_LIMIT }: { limit?: number } = {},
): Promise<RankedPassage[]> {
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, 'member', 'search its handbook');

  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_SEARCH_RESULTS)
    throw invalid('limit', `The limit must be a whole number from 1 to ${MAX_SEARCH_RESULTS}.`);

  const question = oneLine(query);
  if (!question) throw invalid('q', 'The query is empty. Ask something, like “how do I get a laptop?”');
  if ([...question].length > MAX_QUERY_LENGTH)
    throw invalid('q', `The query is longer than ${MAX_QUERY_LENGTH} characters. Shorten it.`);

  const embedder = embedderFor(core, authority.team);
  const index = await teamIndex(core.store, teamId, embedder?.model);
  if (!index) return [];

  const rankings = [index.keywords.rank(question)];
  if (embedder && index.vectors.size > 0) {
    const signal = AbortSignal.timeout(WAIT_FOR_EMBEDDER);
    const request = { texts: [question], teamId, personId: actor.personId, signal };

    // Keywords alone still make an answer.
    const [vector] = await embedTexts(embedder, request).catch(() => []);
    if (vector) rankings.push(rankByMeaning(index.vectors, vector));
  }

  return fuse(rankings)
    .slice(0, limit)
    .map(([id, score]) => ({ ...(index.passages.get(id) as Passage), score }));
}

/** By rank, since keyword scores and cosines have no common scale. */
function fuse(rankings: string[][]): [id: string, score: number][] {
  const scores = new Map<string, number>();

  for (const ranking of rankings) {
    for (const [rank, id] of ranking.entries())
      scores.set(id, (scores.get(id) ?? 0) + FUSION_DAMPING / (FUSION_DAMPING + rank) / rankings.length);
  }
  return [...scores].sort(([, a], [, b]) => b - a);
}
