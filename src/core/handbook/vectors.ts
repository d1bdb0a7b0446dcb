import { Refusal } from '../refusal.js';
import type { Embedder, EmbeddingRequest } from './embedder.js';

const MAX_DIMENSIONS = 8_192;
/** How much of the way from the middling passage to a perfect match a passage must be. */
const LEAST_LEAD = 0.25;

/** Vectors of length 1, so that a dot product is their cosine. */
export async function embedTexts(embedder: Embedder, request: EmbeddingRequest): Promise<Float32Array[]> {
  const vectors = await embedder.embed(request);
  const isSound = (vector: number[]): boolean =>
    vector.length > 0 && vector.length <= MAX_DIMENSIONS && vector.every(Number.isFinite);

  if (vectors.length !== request.texts.length || !vectors.every(isSound)) {
    throw new Refusal(
      'provider_failed',
      `${embedder.model} did not give a vector for each text. Check that it is an embedding model.`,
    );
  }

  return vectors.map((vector) => {
    const length = Math.hypot(...vector) || 1;
    return Float32Array.from(vector, (part) => part / length);
  });
}

export function vectorToText(vector: Float32Array): string {
  const bytes = Buffer.alloc(vector.byteLength);
  for (const [index, part] of vector.entries()) bytes.writeFloatLE(part, index * 4);
  return bytes.toString('base64');
}

export function vectorFromText(text: string): Float32Array {
  const bytes = Buffer.from(text, 'base64');
  return new Float32Array(bytes.length / 4).map((_, index) => bytes.readFloatLE(index * 4));
}

/**
 * The ids of the vectors that stand out as near, nearest first. Models differ too much for a fixed cut-off: some give
 * unrelated texts 0.1, others 0.7. So the handbook's own middling passage sets the scale.
 */
export function rankByMeaning(vectors: Map<string, Float32Array>, query: Float32Array): string[] {
  const nearest = [...vectors]
    .filter(([, vector]) => vector.length === query.length)
    .map(([id, vector]) => ({ id, cosine: dotProduct(vector, query) }))
    .sort((a, b) => b.cosine - a.cosine);

  const middling = nearest.length > 1 ? Math.max(nearest[nearest.length >> 1]?.cosine ?? 0, 0) : 0;
  return nearest.filter(({ cosine }) => cosine > middling + LEAST_LEAD * (1 - middling)).map(({ id }) => id);
}

function dotProduct(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}
