import { anyOf } from './core/wording.js';

interface Provider {
  name: string;
  /** The settings that may hold its key. The first is the usual one. */
  keyNames: readonly [string, ...string[]];
  baseUrl?: string;
  /** The operator runs it: it may need no key, and has no price list. */
  isOwnServer?: boolean;
  embeds: boolean;
}

const TABLE = {
  ollama: {
    name: 'Ollama',
    keyNames: ['OLLAMA_API_KEY'],
    baseUrl: 'http://127.0.0.1:11434/v1',
    isOwnServer: true,
    embeds: true,
  },
  'openai-compatible': {
    name: 'The model server',
    keyNames: ['AI_API_KEY'],
    isOwnServer: true,
    embeds: true,
  },
  openai: {
    name: 'OpenAI',
    keyNames: ['OPENAI_API_KEY'],
    baseUrl: 'https://api.openai.com/v1',
    embeds: true,
  },
  anthropic: {
    name: 'Anthropic',
    keyNames: ['ANTHROPIC_API_KEY'],
    baseUrl: 'https://api.anthropic.com/v1',
    embeds: false,
  },
  google: {
    name: 'Google',
    keyNames: ['GOOGLE_GENERATIVE_AI_API_KEY', 'GEMINI_API_KEY'],
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
    embeds: true,
  },
  groq: {
    name: 'Groq',
    keyNames: ['GROQ_API_KEY'],
    baseUrl: 'https://api.groq.com/openai/v1',
    embeds: false,
  },
  mistral: {
    name: 'Mistral',
    keyNames: ['MISTRAL_API_KEY'],
    baseUrl: 'https://api.mistral.ai/v1',
    embeds: true,
  },
} satisfies Record<string, Provider>;

export type ProviderId = keyof typeof TABLE;

export const PROVIDERS: Record<ProviderId, Provider> = TABLE;
export const PROVIDER_IDS = Object.keys(PROVIDERS) as ProviderId[];

export interface ModelSettings {
  /** `provider:model`. */
  id: string;
  provider: ProviderId;
  model: string;
  /** Without a closing slash. */
  baseUrl: string;
  key?: string;
}

export interface AssistantSettings {
  chat: ModelSettings;
  embedding?: ModelSettings;
  providersWithKeys: ProviderId[];
  maxCalls: number;
  timeoutMs: number;
}

type Given = Record<string, string | undefined>;
type ModelSetting = 'AI_MODEL' | 'AI_EMBEDDING_MODEL';

export function assistantSettings(
  given: Given,
  limits: { AI_MAX_CALLS: number; AI_TIMEOUT: number },
): AssistantSettings | undefined {
  const chat = modelSettings(given, 'AI_MODEL');

  return (
    chat && {
      chat,
      embedding: modelSettings(given, 'AI_EMBEDDING_MODEL'),
      providersWithKeys: PROVIDER_IDS.filter((provider) => keyOf(given, provider)),
      maxCalls: limits.AI_MAX_CALLS,
      timeoutMs: limits.AI_TIMEOUT * 1000,
    }
  );
}

export function assistantMistakes(given: Given): string[] {
  if (given.AI_EMBEDDING_MODEL && !given.AI_MODEL)
    return [
      'AI_EMBEDDING_MODEL needs AI_MODEL beside it. Without either, the handbook is searched by keyword.',
    ];

  return (['AI_MODEL', 'AI_EMBEDDING_MODEL'] as const).flatMap(
    (name) => (given[name] && mistakeIn(given, name)) || [],
  );
}

function mistakeIn(given: Given, setting: ModelSetting): string | null {
  const settings = modelSettings(given, setting);
  if (!settings)
    return `${setting} must be provider:model, like ollama:llama3.2. The provider is ${anyOf(PROVIDER_IDS)}.`;

  const { name, keyNames, baseUrl, isOwnServer, embeds } = PROVIDERS[settings.provider];
  if (setting === 'AI_EMBEDDING_MODEL' && !embeds)
    return `${setting} cannot be from ${name}. Use ${anyOf(PROVIDER_IDS.filter((id) => PROVIDERS[id].embeds))}.`;
  if (!settings.baseUrl)
    return `${setting} needs AI_BASE_URL beside it: the server’s address, like http://127.0.0.1:8080/v1.`;
  if (!settings.key && !isOwnServer && settings.baseUrl === baseUrl)
    return `${setting} needs ${keyNames[0]} beside it: make a key in your account with ${name}.`;
  if (/[^!-~]/.test(settings.key ?? ''))
    return `${keyNames[0]} has a space or a character that no key has. Copy it again.`;

  return null;
}

function modelSettings(given: Given, setting: ModelSetting): ModelSettings | undefined {
  // The model's own name may have colons, as in llama3.2:3b.
  const [, typed = '', model] = /^([\w-]+)\s*:\s*(\S+)$/.exec(given[setting] ?? '') ?? [];
  const provider = PROVIDER_IDS.find((id) => id === typed.toLowerCase());
  if (!provider || !model) return undefined;

  const ownUrl = setting === 'AI_EMBEDDING_MODEL' ? given.AI_EMBEDDING_BASE_URL : undefined;
  const baseUrl = (ownUrl ?? given.AI_BASE_URL ?? PROVIDERS[provider].baseUrl ?? '').replace(/\/+$/, '');
  return { id: `${provider}:${model}`, provider, model, baseUrl, key: keyOf(given, provider) };
}

function keyOf(given: Given, provider: ProviderId): string | undefined {
  return PROVIDERS[provider].keyNames.map((name) => given[name]).find(Boolean);
}
