import { App, type Receiver, type ReceiverEvent, type ViewSubmitAction } from '@slack/bolt';
import { formFor } from '../chat/forms.js';
import { type Answerer, answerDelivery } from './answer-delivery.js';
import { answerEvent } from './answer-event.js';
import type { Backlog } from './backlog.js';
import { clientOptions } from './client-options.js';
import { readCommand, readPress, readSubmission } from './deliveries.js';
import { PRESS_PREFIX } from './render-card.js';
import { diagnose } from './slack-errors.js';
import { answerSubmission, answerViewPress, openForm } from './views/answer-in-modal.js';

/** Routes what `receiver` takes in to the chat layer. Every listener is registered here. */
export function createBoltApp(receiver: Receiver, apiUrl: string, answerer: Answerer, backlog: Backlog): App {
  const { log } = answerer;
  const options = clientOptions(apiUrl, log);

  class LateAckingApp extends App {
    // Bolt acks an event before its listeners run, so one that they fail to record would be lost.
    override processEvent(event: ReceiverEvent): Promise<void> {
      if (event.body.type !== 'event_callback') return super.processEvent(event);
      return backlog.track(answerEvent(answerer, event.body, () => event.ack()));
    }
  }

  const app = new LateAckingApp({
    receiver,
    logger: options.logger,
    clientOptions: options,
    convoStore: false,
    // A workspace's token is looked up after the ack, which must not wait for the database.
    authorize: async () => ({}),
  });

  app.command(/^\//, ({ ack, body }) =>
    backlog.take(ack, () => answerDelivery(answerer, complete(readCommand(body)))),
  );

  app.action(new RegExp(`^${PRESS_PREFIX}`), ({ ack, body }) => {
    const press = readPress(body);
    const form = press && formFor(press.action);

    // What opens a modal cannot wait for a lull.
    if (form) return backlog.track(ack().then(() => openForm(answerer, press, form)));
    if (press?.isInView) return backlog.track(ack().then(() => answerViewPress(answerer, press)));

    return backlog.take(ack, () => answerDelivery(answerer, complete(press)));
  });

  app.view<ViewSubmitAction>(/./, ({ ack, body }) =>
    backlog.track(answerSubmission(answerer, complete(readSubmission(body)), ack)),
  );

  app.error(async (error) => log.error({ cause: diagnose(error) }, 'A delivery from Slack went unanswered'));

  return app;
}

function complete<T>(delivery: T | null): T {
  if (!delivery) throw new Error('The payload lacks fields that Usher needs');
  return delivery;
}
