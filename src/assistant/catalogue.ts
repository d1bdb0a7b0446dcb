import { type AssistantSettings, PROVIDER_IDS, PROVIDERS } from '../assistant-settings.js';
import type { Clock } from '../core/core.js';
import type { Assistant, ModelFacts } from '../core/questions/assistant.js';
import { later, SECOND } from '../core/time.js';
import { type Probe, probeProvider } from '../watch/probe-provider.js';
import { pricedModels } from './prices.js';

const TRUST_PROBE_FOR = 30 * SECOND;

/** What there is to choose from, and whether the chosen provider answers. */
export function createCatalogue(
  { chat, embedding, providersWithKeys }: AssistantSettings,
  clock: Clock,
): Pick<Assistant, 'providers' | 'models' | 'health'> {
  const inUse = embedding ? [chat, embedding] : [chat];
  let last: { until: Date; probe: Promise<Probe> } | undefined;

  function probe(): Promise<Probe> {
    const now = clock.now();
    if (!last || last.until <= now) last = { until: later(now, TRUST_PROBE_FOR), probe: probeProvider(chat) };
    return last.probe;
  }

  return {
    health: async () => (await probe()).health,

    providers: () =>
      PROVIDER_IDS.map((id) => ({
        id,
        name: id === 'openai-compatible' ? 'Any OpenAI-compatible server' : PROVIDERS[id].name,
        keyName: PROVIDERS[id].keyNames[0],
        hasKey: providersWithKeys.includes(id),
        isInUse: inUse.some(({ provider }) => provider === id),
      })),

    async models() {
      const listed = (await probe()).models.map((model) => ({ provider: chat.provider, model }));
      const unpriced = [...inUse, ...listed].map(({ provider, model }) => ({
        id: `${provider}:${model}`,
        provider,
        name: model,
        contextWindow: null,
        inputPrice: null,
        outputPrice: null,
      }));

      // A model keeps its first place and its last facts: those in use lead, with their prices if known.
      const models = new Map<string, ModelFacts>();
      for (const facts of [...unpriced, ...pricedModels(clock.now())])
        models.set(facts.id, { ...facts, isInUse: inUse.some(({ id }) => id === facts.id) });

      return [...models.values()];
    },
  };
}
