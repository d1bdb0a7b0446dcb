import { setTimeout as pause } from 'node:timers/promises';
import type { ViewResponseAction } from '@slack/bolt';
import type { ModalView } from '@slack/web-api';
import { card, text } from '../../chat/cards.js';
import type { Form } from '../../chat/forms.js';
import type { Reply } from '../../chat/platform.js';
import { type Answerer, askChat, sendReply } from '../answer-delivery.js';
import { beforeAck, LATE } from '../deadline.js';
import type { Delivery, Press } from '../deliveries.js';
import { diagnose } from '../slack-errors.js';
import { formModal } from './form-modal.js';
import { publishHome } from './home.js';
import { cardModal, WAITING } from './modal.js';

/** An update that overtook the ack would be replaced by the ack's own view. */
const ACK_HEAD_START_MS = 500;

const FORM_FAILED = card('error', text`Slack did not open the form in time. Press the button again.`);

export async function openForm(answerer: Answerer, press: Press, form: Form): Promise<void> {
  const shownIn = await show(
    answerer,
    press,
    formModal(form, press.action, press.channelId),
    press.modal?.id,
  );
  if (!shownIn) await sendReply(answerer, press, { card: FORM_FAILED, replaces: false });
}

/** A press on the Home tab or in a modal. There is no message to answer under, so the reply goes in a modal. */
export async function answerViewPress(answerer: Answerer, press: Press): Promise<void> {
  // The trigger lasts three seconds, so the modal opens before the reply is known.
  const modalId = press.modal?.id ?? (await show(answerer, press, WAITING));

  const reply = await askChat(answerer, press);
  if (!reply) return;

  await showReply(answerer, press, reply, modalId);
  await publishHome(answerer, press.workspaceId, press.caller);
}

export async function answerSubmission(
  answerer: Answerer,
  submission: Delivery,
  ack: (response?: ViewResponseAction) => Promise<void>,
): Promise<void> {
  const asking = askChat(answerer, submission);
  const early = await beforeAck(asking);
  if (!early) return ack();

  if (early === LATE) {
    const acked = ack({ response_action: 'update', view: WAITING }).then(() => pause(ACK_HEAD_START_MS));
    const [reply] = await Promise.all([asking, acked.catch(() => {})]);
    if (reply) await showReply(answerer, submission, reply, submission.modal?.id);
  } else {
    // A refusal goes on top of the form, which keeps what was typed.
    const placement = early.card.tone === 'error' ? 'push' : 'update';
    await ack({ response_action: placement, view: cardModal(early.card) }).catch(() =>
      sendReply(answerer, submission, early),
    );
  }

  await publishHome(answerer, submission.workspaceId, submission.caller);
}

async function showReply(
  answerer: Answerer,
  delivery: Delivery,
  reply: Reply,
  modalId?: string,
): Promise<void> {
  const view = cardModal(reply.card, reply.replaces ? [] : delivery.modal?.blocks);
  const shownIn = modalId && (await show(answerer, delivery, view, modalId));

  if (!shownIn) await sendReply(answerer, delivery, reply);
}

/** Opens a modal, or changes the one with `modalId`. Gives its id, unless Slack would not show it. */
async function show(
  { installations, log }: Answerer,
  { workspaceId, id: triggerId }: Delivery,
  view: ModalView,
  modalId?: string,
): Promise<string | undefined> {
  try {
    const { views } = await installations.clientFor(workspaceId);
    const shown = await (modalId
      ? views.update({ view_id: modalId, view })
      : views.open({ trigger_id: triggerId, view }));

    return shown.view?.id;
  } catch (error) {
    log.warn({ cause: diagnose(error) }, 'Slack did not show a modal');
    return undefined;
  }
}
