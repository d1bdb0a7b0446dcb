import { z } from 'zod';
import type { Delivery } from '../../../core/webhooks/deliveries.js';
import type { ShownWebhook } from '../../../core/webhooks/find-webhook.js';
import type { KeyedWebhook } from '../../../core/webhooks/manage-webhooks.js';

export const WebhookJson = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string()).describe('Actions and their groups. Empty for all.'),
  enabled: z.boolean(),
  disabled_at: z.date().nullable(),
  created_by: z.string().nullable().describe('A person’s id.'),
  created_at: z.date(),
});

export function webhookJson(webhook: ShownWebhook): z.infer<typeof WebhookJson> {
  return {
    id: webhook.id,
    url: webhook.url,
    events: webhook.events,
    enabled: webhook.disabledAt === null,
    disabled_at: webhook.disabledAt,
    created_by: webhook.createdById,
    created_at: webhook.createdAt,
  };
}

export const KeyedWebhookJson = WebhookJson.extend({ secret: z.string().describe('Shown only this once.') });

export function keyedWebhookJson({ webhook, secret }: KeyedWebhook): z.infer<typeof KeyedWebhookJson> {
  return { ...webhookJson(webhook), secret };
}

export const DeliveryJson = z.object({
  id: z.string().describe('Also its webhook-id header.'),
  type: z.string(),
  entry_id: z.string().describe('The audit entry that it carries.'),
  status: z.enum(['pending', 'delivered', 'failed']),
  attempts: z.int(),
  response_status: z.int().nullable().describe('Of the last attempt.'),
  last_error: z.string().nullable(),
  created_at: z.date(),
  attempted_at: z.date().nullable(),
});

export function deliveryJson(delivery: Delivery): z.infer<typeof DeliveryJson> {
  return {
    id: delivery.id,
    type: delivery.action,
    entry_id: delivery.entryId,
    status: delivery.status,
    attempts: delivery.attempts,
    response_status: delivery.responseStatus,
    last_error: delivery.lastError,
    created_at: delivery.createdAt,
    attempted_at: delivery.attemptedAt,
  };
}
