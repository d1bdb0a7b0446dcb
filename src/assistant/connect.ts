import type { EmbeddingModel, LanguageModel } from 'ai';
import type { ModelSettings } from '../assistant-settings.js';
import { asStream } from './as-stream.js';

interface Client {
  languageModel(model: string): LanguageModel;
  embeddingModel(model: string): EmbeddingModel;
}

/** Loads only this provider's package. Address and key are always given, or it would look in the environment. */
export async function connect({ provider, baseUrl, key }: ModelSettings): Promise<Client> {
  const options = { baseURL: baseUrl, apiKey: key ?? 'none', fetch: fetchInPlace };

  switch (provider) {
    case 'ollama':
    case 'openai-compatible': {
      const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
      return createOpenAICompatible({ ...options, apiKey: key, name: provider, includeUsage: true });
    }
    case 'openai': {
      // Chat Completions, which proxies and other servers speak too.
      const { chat, embeddingModel } = (await import('@ai-sdk/openai')).createOpenAI(options);
      return { languageModel: chat, embeddingModel };
    }
    case 'anthropic':
      return (await import('@ai-sdk/anthropic')).createAnthropic(options);
    case 'google':
      return (await import('@ai-sdk/google')).createGoogleGenerativeAI(options);
    case 'groq':
      return (await import('@ai-sdk/groq')).createGroq(options);
    case 'mistral':
      return (await import('@ai-sdk/mistral')).createMistral(options);
  }
}

/** A redirect would carry the key and the team's data to another host. */
const fetchInPlace: typeof fetch = async (url, options) => {
  const response = await fetch(url, { ...options, redirect: 'error' });
  return String(url).endsWith('/chat/completions') ? asStream(response) : response;
};
