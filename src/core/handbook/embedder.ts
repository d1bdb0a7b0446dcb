import type { Team } from '../../store/store.js';
import type { Core } from '../core.js';

export interface EmbeddingRequest {
  texts: string[];
  teamId: string;
  /** Whoever is searching. `null` when Usher is indexing. */
  personId: string | null;
  signal: AbortSignal;
}

/** A model that places texts by their meaning. */
export interface Embedder {
  /** Vectors made under another name are made again. */
  readonly model: string;
  /** A vector for each text, in order. The message of a `Refusal` is shown to the team's admins. */
  embed(request: EmbeddingRequest): Promise<number[][]>;
}

/** The only way to the embedder: a team's text leaves Usher only once its owner has turned the assistant on. */
export function embedderFor(core: Core, team: Team): Embedder | undefined {
  return team.assistantEnabled ? core.embedder : undefined;
}
