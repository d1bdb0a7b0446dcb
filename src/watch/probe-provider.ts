import { z } from 'zod';
import { type ModelSettings, PROVIDERS } from '../assistant-settings.js';
import type { Assistant } from '../core/questions/assistant.js';

/** Within the time that a health check gets. */
const TIMEOUT_MS = 2_500;

const ModelList = z.object({ data: z.array(z.object({ id: z.string() })) });

export interface Probe {
  health: Awaited<ReturnType<Assistant['health']>>;
  /** The models that the server says it has. */
  models: string[];
}

/** Asks a provider for its list of models, which tries the address and the key, and costs nothing. */
export async function probeProvider(settings: ModelSettings): Promise<Probe> {
  const { name, keyNames, isOwnServer } = PROVIDERS[settings.provider];
  const found = (state: Probe['health']['state'], detail: string, models: string[] = []): Probe => ({
    health: { state, detail },
    models,
  });

  const response = await fetch(`${settings.baseUrl}/models`, {
    headers: headersFor(settings),
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => null);
  if (!response)
    return found('down', `${name} cannot be reached. Check AI_BASE_URL, and that the server runs.`);

  const { status } = response;
  const list = ModelList.safeParse(await response.json().catch(() => null)).data;
  // Google says 400 to a bad key.
  if ([400, 401, 403].includes(status))
    return found('misconfigured', `${name} does not let Usher in (${status}). Check ${keyNames[0]}.`);
  if (status === 404)
    return found('degraded', `${name} has no list of models. Check that AI_BASE_URL ends like /v1.`);
  if (!response.ok) return found('down', `${name} answers with an error (${status}). Try again later.`);

  const models = list?.data.map(({ id }) => id) ?? [];
  const isListed = models.includes(settings.model) || models.includes(`${settings.model}:latest`);

  // Hosted providers take names that they do not list.
  return isOwnServer && list && !isListed
    ? found(
        'degraded',
        `${name} does not list ${settings.model}. Fetch that model, or check its name.`,
        models,
      )
    : found('up', `${name} answers, for ${settings.id}.`, models);
}

function headersFor({ provider, key }: ModelSettings): Record<string, string> {
  if (provider === 'anthropic') return { 'x-api-key': key ?? '', 'anthropic-version': '2023-06-01' };
  if (!key) return {};

  return provider === 'google' ? { 'x-goog-api-key': key } : { authorization: `Bearer ${key}` };
}
