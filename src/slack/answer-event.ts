import type { Answerer } from './answer-delivery.js';
import { beforeAck } from './deadline.js';
import { hearEvent, readEvent } from './events.js';
import { diagnose } from './slack-errors.js';
import { publishHome } from './views/home.js';

/** Acks once the event is committed, or time is up. A failure before then is not acked, so Slack repeats it. */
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
    const hearing = hearEvent(answerer, heard);
    await beforeAck(hearing);
    await Promise.all([ack(), hearing]);
  } catch (error) {
    answerer.log.error({ event: event.type, cause: diagnose(error) }, 'An event from Slack was not recorded');
  }
}
