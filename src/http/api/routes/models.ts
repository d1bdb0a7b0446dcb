import { z } from 'zod';
import { fetchPageOf } from '../../../core/paging.js';
import { requireAssistant } from '../../../core/questions/assistant.js';
import { type Usage, usageStats } from '../../../core/questions/usage-stats.js';
import { foldForSearch } from '../../../core/user-text.js';
import { HEALTH_STATES } from '../../../watch/health.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';

const CURSOR_KEY_LENGTH = 18;

const Price = z.number().nullable().describe('In US dollars for a million tokens.');

const ModelJson = z.object({
  id: z.string().describe('As AI_MODEL takes it.'),
  provider: z.string(),
  name: z.string(),
  context_window: z.int().nullable(),
  input_price: Price,
  output_price: Price,
  in_use: z.boolean(),
});

const ProviderJson = z.object({
  id: z.string(),
  name: z.string(),
  key_name: z.string().describe('The setting that holds its key.'),
  has_key: z.boolean(),
  in_use: z.boolean(),
});

const Day = z.iso.date({ error: 'must be a day, like 2030-01-31' });

const UsageJson = z.object({
  calls: z.int(),
  outcomes: z
    .record(z.string(), z.int())
    .describe('How many were ok, failed, timed_out, abandoned or running.'),
  input_tokens: z.int(),
  output_tokens: z.int(),
  total_tokens: z.int(),
  cost: z.number().describe('In US dollars, of the calls whose price is known.'),
  average_latency_ms: z.int(),
});

const StatsJson = z.object({
  scope: z.enum(['instance', 'team', 'own']),
  since: z.string(),
  until: z.string(),
  ...UsageJson.shape,
  by_model: z.array(UsageJson.extend({ model: z.string() })),
  by_person: z
    .array(UsageJson.extend({ person_id: z.string().nullable(), name: z.string().nullable() }))
    .describe('The 200 who used most. null is Usher, indexing a handbook.'),
  by_period: z.array(UsageJson.extend({ period: z.string() })),
  budget: z
    .object({ limit: z.int().nullable(), used: z.int() })
    .nullable()
    .describe('A team’s tokens for this month.'),
});

function usageJson({
  calls,
  outcomes,
  inputTokens,
  outputTokens,
  cost,
  latencyMs,
}: Usage): z.infer<typeof UsageJson> {
  return {
    calls,
    outcomes,
    input_tokens: inputTokens,
    output_tokens: outputTokens,
    total_tokens: inputTokens + outputTokens,
    cost: Number(cost.toFixed(9)),
    average_latency_ms: Math.round(latencyMs / (calls || 1)),
  };
}

export function modelRoutes(api: Api, { core }: ServerParts): void {
  api.person(
    'GET /ai/usage/stats',
    {
      summary: 'Sum the assistant’s tokens, cost and latency',
      description:
        'Instance admins see all usage, and a team’s admins that of the team they name. Others see their own.',
      query: z.object({
        team: Text.optional().describe('An id or a slug.'),
        since: Day.optional().describe('In UTC. By default, 30 days are summed.'),
        until: Day.optional().describe('Today by default.'),
        period: z.enum(['day', 'month']).optional().describe('What by_period sums by; day by default.'),
      }),
      answer: StatsJson,
      refusals: ['not_found'],
    },
    async ({ actor, query }) => {
      requireAssistant(core);
      const { total, byModel, byPerson, byPeriod, ...stats } = await usageStats(core, actor, query);

      return {
        ...stats,
        ...usageJson(total),
        by_model: byModel.map((each) => ({ model: each.model, ...usageJson(each) })),
        by_person: byPerson.map((each) => ({
          person_id: each.personId,
          name: each.name,
          ...usageJson(each),
        })),
        by_period: byPeriod.map((each) => ({ period: each.period, ...usageJson(each) })),
      };
    },
  );

  api.person(
    'GET /ai/models',
    {
      summary: 'List models, with their context sizes and prices',
      description: 'Those in use come first, then those that the server lists, then the price list.',
      query: PageQuery.extend({
        search: Text.optional().describe('Words of its id or name.'),
        provider: Text.optional(),
      }),
      answer: listOf(ModelJson),
    },
    async ({ query }) => {
      const words = foldForSearch(query.search ?? '').split(' ');
      const models = (await requireAssistant(core).models())
        .map((model, place) => ({ ...model, key: String(place).padStart(CURSOR_KEY_LENGTH, '0') }))
        .filter(({ provider }) => !query.provider || provider === query.provider.toLowerCase())
        .filter(({ id, name }) => words.every((word) => foldForSearch(`${id} ${name}`).includes(word)));

      return listJson(
        await fetchPageOf(models, query, { order: 'asc', keyOf: ({ key }) => key }),
        (model) => ({
          id: model.id,
          provider: model.provider,
          name: model.name,
          context_window: model.contextWindow,
          input_price: model.inputPrice,
          output_price: model.outputPrice,
          in_use: model.isInUse,
        }),
      );
    },
  );

  api.person(
    'GET /ai/providers',
    { summary: 'List the providers', answer: listOf(ProviderJson) },
    async () => ({
      items: requireAssistant(core)
        .providers()
        .map(({ id, name, keyName, hasKey, isInUse }) => ({
          id,
          name,
          key_name: keyName,
          has_key: hasKey,
          in_use: isInUse,
        })),
      next_cursor: null,
    }),
  );

  api.person(
    'GET /ai/health',
    {
      summary: 'See whether the provider answers',
      description: 'It spends no tokens, and is up to 30 seconds old.',
      answer: z.object({ model: z.string(), state: z.enum(HEALTH_STATES), detail: z.string() }),
    },
    async () => {
      const assistant = requireAssistant(core);
      return { model: assistant.model, ...(await assistant.health()) };
    },
  );
}
