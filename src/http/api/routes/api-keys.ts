import { z } from 'zod';
import { createApiKey, deleteApiKey, listApiKeys } from '../../../accounts/api-keys.js';
import type { ApiKey } from '../../../store/store.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';

const KeyJson = z.object({
  id: z.string(),
  name: z.string(),
  created_at: z.date(),
  last_used_at: z.date().nullable().describe('To the hour.'),
});

function keyJson({ id, name, createdAt, lastUsedAt }: ApiKey): z.infer<typeof KeyJson> {
  return { id, name, created_at: createdAt, last_used_at: lastUsedAt };
}

export function apiKeyRoutes(api: Api, { core }: ServerParts): void {
  api.person(
    'GET /auth/api-keys',
    { summary: 'List your API keys', query: PageQuery, answer: listOf(KeyJson) },
    async ({ signedIn, query }) => listJson(await listApiKeys(core, signedIn, query), keyJson),
  );

  api.person(
    'POST /auth/api-keys',
    {
      summary: 'Make an API key',
      description: 'It acts as you until it is deleted, but cannot make another key.',
      body: z.strictObject({ name: Text.default('API key') }),
      status: 201,
      answer: KeyJson.extend({ key: z.string().describe('Shown this once.') }),
      refusals: ['forbidden'],
    },
    async ({ signedIn, body }) => {
      const { apiKey, key } = await createApiKey(core, signedIn, body.name);
      return { ...keyJson(apiKey), key };
    },
  );

  api.person(
    'DELETE /auth/api-keys/:id',
    { summary: 'Delete an API key', refusals: ['not_found'] },
    ({ signedIn, params }) => deleteApiKey(core, signedIn, params.id),
  );
}
