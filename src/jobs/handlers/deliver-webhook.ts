import { type Attempt, type Outcome, prepareAttempt, recordAttempt } from '../../core/webhooks/attempts.js';
import type { JobContext, JobHandler } from '../job-handler.js';
import { postWebhook } from '../post-webhook.js';

/** One attempt. A receiver's failure is not this job's: it goes in the delivery log, and the core queues the retry. */
export const deliverWebhook: JobHandler<'deliver-webhook'> = {
  async run(context) {
    const attempt = await prepareAttempt(context.core, context.payload);

    if (attempt) await recordAttempt(context.core, attempt, await signAndPost(context, attempt));
  },
};

async function signAndPost(
  { core, signal }: JobContext<'deliver-webhook'>,
  { deliveryId, url, secret, body }: Attempt,
): Promise<Outcome> {
  if (!secret)
    return { error: 'USHER_SECRET has changed, so this webhook’s secret is lost. Give it a new one.' };

  const { Webhook } = await import('standardwebhooks');
  const now = core.clock.now();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Usher',
    'webhook-id': deliveryId,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(deliveryId, now, body),
  };
  return postWebhook(core.webhooks, { url, headers, body }, signal);
}
