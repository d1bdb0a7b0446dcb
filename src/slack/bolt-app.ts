import { App, type Receiver } from '@slack/bolt';
import { type Answerer, answerDelivery } from './answer-delivery.js';
import type { Backlog } from './backlog.js';
import { clientOptions } from './client-options.js';
import { type Delivery, readCommand, readPress } from './deliveries.js';
import { PRESS_PREFIX } from './render-card.js';
import { diagnose } from './slack-errors.js';

/** Routes what `receiver` takes in to the chat layer. Every listener is registered here. */
export function createBoltApp(receiver: Receiver, apiUrl: string, answerer: Answerer, backlog: Backlog): App {
  const { installations, log } = answerer;
  const options = clientOptions(apiUrl, log);

  const app = new App({
    receiver,
    logger: options.logger,
    clientOptions: options,
    convoStore: false,
    // Given a fixed token instead, Bolt would serve payloads of any workspace.
    authorize: async ({ teamId = '' }) => {
      const { botId, botUserId } = installations.get(teamId);
      return { botId, botUserId };
    },
  });

  const take = (ack: () => Promise<void>, delivery: Delivery | null) =>
    backlog.take(ack, async () => {
      if (!delivery) throw new Error('The payload lacks fields that Usher needs');
      await answerDelivery(answerer, delivery);
    });

  app.command(/^\//, ({ ack, body }) => take(ack, readCommand(body)));
  app.action(new RegExp(`^${PRESS_PREFIX}`), ({ ack, body }) => take(ack, readPress(body)));

  app.error(async (error) => log.error({ cause: diagnose(error) }, 'A delivery from Slack went unanswered'));

  return app;
}
