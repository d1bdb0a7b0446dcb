import { z } from 'zod';
import { fetchPageOf } from '../../../core/paging.js';
import { listDeliveries, redeliver, testWebhook } from '../../../core/webhooks/deliveries.js';
import { listWebhooks, viewWebhook } from '../../../core/webhooks/find-webhook.js';
import {
  addWebhook,
  changeWebhook,
  removeWebhook,
  replaceWebhookSecret,
} from '../../../core/webhooks/manage-webhooks.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';
import {
  DeliveryJson,
  deliveryJson,
  KeyedWebhookJson,
  keyedWebhookJson,
  WebhookJson,
  webhookJson,
} from '../shapes/webhook.js';

const Wanted = z.strictObject({
  url: Text.describe('A public https address.'),
  events: z
    .array(Text)
    .optional()
    .describe('Actions like member.joined, or groups like member. Empty for all.'),
});

export function webhookRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/webhooks',
    {
      summary: 'List a team’s webhooks',
      query: PageQuery,
      answer: listOf(WebhookJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query }) => {
      const webhooks = await listWebhooks(core, actor, teamId);
      return listJson(
        await fetchPageOf(webhooks, query, { order: 'asc', keyOf: ({ id }) => id }),
        webhookJson,
      );
    },
  );

  api.team(
    'POST /teams/:team/webhooks',
    {
      summary: 'Add a webhook',
      description:
        'Its deliveries are signed by the Standard Webhooks scheme, with the secret in this answer.',
      body: Wanted,
      status: 201,
      answer: KeyedWebhookJson,
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, body }) => keyedWebhookJson(await addWebhook(core, actor, teamId, body)),
  );

  api.team(
    'GET /teams/:team/webhooks/:id',
    { summary: 'See a webhook', answer: WebhookJson, refusals: ['forbidden'] },
    async ({ actor, teamId, params }) => webhookJson(await viewWebhook(core, actor, teamId, params.id)),
  );

  api.team(
    'PATCH /teams/:team/webhooks/:id',
    {
      summary: 'Change a webhook, or turn it on or off',
      body: Wanted.partial().extend({ enabled: z.boolean().optional() }),
      answer: WebhookJson,
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, params, body: { enabled, ...wanted } }) =>
      webhookJson(await changeWebhook(core, actor, teamId, params.id, { ...wanted, isEnabled: enabled })),
  );

  api.team(
    'DELETE /teams/:team/webhooks/:id',
    { summary: 'Remove a webhook, with its delivery log', refusals: ['forbidden'] },
    ({ actor, teamId, params }) => removeWebhook(core, actor, teamId, params.id),
  );

  api.team(
    'POST /teams/:team/webhooks/:id/secret',
    { summary: 'Replace a webhook’s secret', answer: KeyedWebhookJson, refusals: ['forbidden'] },
    async ({ actor, teamId, params }) =>
      keyedWebhookJson(await replaceWebhookSecret(core, actor, teamId, params.id)),
  );

  api.team(
    'POST /teams/:team/webhooks/:id/test',
    {
      summary: 'Send a test event',
      status: 201,
      answer: DeliveryJson,
      refusals: ['forbidden', 'rate_limited'],
    },
    async ({ actor, teamId, params }) => deliveryJson(await testWebhook(core, actor, teamId, params.id)),
  );

  api.team(
    'GET /teams/:team/webhooks/:id/deliveries',
    {
      summary: 'List a webhook’s deliveries, newest first',
      query: PageQuery.extend({ status: DeliveryJson.shape.status.optional() }),
      answer: listOf(DeliveryJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, params, query }) =>
      listJson(await listDeliveries(core, actor, teamId, params.id, query), deliveryJson),
  );

  api.team(
    'POST /teams/:team/webhooks/:id/deliveries/:delivery_id/redeliver',
    {
      summary: 'Send a delivery again, under the same id',
      answer: DeliveryJson,
      refusals: ['forbidden', 'rate_limited'],
    },
    async ({ actor, teamId, params }) =>
      deliveryJson(await redeliver(core, actor, teamId, params.id, params.delivery_id)),
  );
}
