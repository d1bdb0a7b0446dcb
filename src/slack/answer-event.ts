import type { Answerer } from './answer-delivery.js';
import { hearEvent, readEvent } from './events.js';
import { diagnose } from './slack-errors.js';
import { publishHome } from './views/home.js';

/** Acks only once the event is committed, however late. Slack repeats what is not acked in time, and a repeat is harmless. */
export async function answerEvent(
  answerer: Answerer,
  body: unknown,
  ack: () => Promise<void>,
): Promise<void> {
  const heard = readEvent(body);
  if (!heard) return ack();

  const { event, workspaceId } = heard;

  if (event.type === 'app_home_opened') {
    await ack();
    if (event.tab === 'home') await publishHome(answerer, workspaceId, { id: event.user, isOutsider: false });
    return;
  }

  try {
    await hearEvent(answerer, heard);
    await ack();
  } catch (error) {
    answerer.log.error({ event: event.type, cause: diagnose(error) }, 'An event from Slack was not recorded');
  }
}
