import { calcPrice, findProvider } from '@pydantic/genai-prices';
import { type ModelSettings, PROVIDER_IDS, PROVIDERS } from '../assistant-settings.js';
import type { ModelFacts } from '../core/questions/assistant.js';

// The prices are those in the package. It fetches newer ones only through `updatePrices`, which Usher never calls.

export interface Tokens {
  input: number;
  /** The part of the input that the provider had cached, and charges less for. */
  cached: number;
  output: number;
}

/** In US dollars, or `null` where the price is unknown. */
export function costOf({ provider, model }: ModelSettings, tokens: Tokens, at: Date): number | null {
  if (PROVIDERS[provider].isOwnServer) return null;

  const usage = {
    input_tokens: tokens.input,
    cache_read_tokens: Math.min(tokens.cached, tokens.input),
    output_tokens: tokens.output,
  };
  return calcPrice(usage, model, { providerId: provider, timestamp: at })?.total_price ?? null;
}

export function pricedModels(at: Date): Omit<ModelFacts, 'isInUse'>[] {
  return PROVIDER_IDS.filter((provider) => !PROVIDERS[provider].isOwnServer).flatMap((provider) =>
    (findProvider({ providerId: provider })?.models ?? [])
      .filter(({ deprecated }) => !deprecated)
      .map(({ id, name = id, context_window: contextWindow = null }) => {
        const prices = calcPrice({}, id, { providerId: provider, timestamp: at })?.model_price;
        const [inputPrice = null, outputPrice = null] = [prices?.input_mtok, prices?.output_mtok].map(
          (price) => (typeof price === 'object' ? price.base : price),
        );

        return { id: `${provider}:${id}`, provider, name, contextWindow, inputPrice, outputPrice };
      }),
  );
}
