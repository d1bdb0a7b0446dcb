import { type Answerer, describeCaller } from '../answer-delivery.js';
import type { Caller } from '../deliveries.js';
import { workspaceOf } from '../events.js';
import { renderCard } from '../render-card.js';
import { diagnose } from '../slack-errors.js';

/** Never rejects: the tab then shows what it did, until it is opened again. */
export async function publishHome(answerer: Answerer, workspaceId: string, caller: Caller): Promise<void> {
  const { chat, installations, log } = answerer;

  try {
    const workspace = workspaceOf(await installations.get(workspaceId));
    const user = await describeCaller(answerer, workspaceId, caller);
    const { blocks } = renderCard(await chat.home({ workspace, channelId: null, user }));

    const client = await installations.clientFor(workspaceId);
    await client.views.publish({ user_id: caller.id, view: { type: 'home', blocks } });
  } catch (error) {
    log.warn({ cause: diagnose(error) }, 'A Home tab was not renewed');
  }
}
