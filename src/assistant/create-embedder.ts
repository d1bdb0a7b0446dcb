import { embedMany } from 'ai';
import type { ModelSettings } from '../assistant-settings.js';
import type { Embedder } from '../core/handbook/embedder.js';
import { withoutTokens } from '../core/questions/plain-words.js';
import { connect } from './connect.js';
import { estimateTokens, type Meter, soundCount } from './meter.js';
import { providerFailure } from './provider-failure.js';

export async function createEmbedder(settings: ModelSettings, meter: Meter): Promise<Embedder> {
  const model = (await connect(settings)).embeddingModel(settings.model);

  return {
    model: settings.id,

    embed({ texts, ...request }) {
      const heldTokens = estimateTokens(texts.join('').length);

      return meter.run({ ...request, purpose: 'embedding', heldTokens }, async ({ signal, tokens }) => {
        try {
          const values = texts.map(withoutTokens);
          const { embeddings, usage } = await embedMany({
            model,
            values,
            abortSignal: signal,
            maxRetries: 0,
            maxParallelCalls: 1,
          });

          tokens.input = soundCount(usage.tokens) || heldTokens;
          return embeddings;
        } catch (error) {
          throw providerFailure(error, settings);
        }
      });
    },
  };
}
