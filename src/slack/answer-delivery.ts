import type { Logger } from 'pino';
import { outageReply } from '../chat/outage-reply.js';
import type { Chat, ChatUser, Reply } from '../chat/platform.js';
import type { Channels } from './access/channels.js';
import type { Caller, Delivery } from './deliveries.js';
import type { Installations } from './install/installations.js';
import { sendDirect, sendResponse } from './send-message.js';
import { diagnose } from './slack-errors.js';
import type { Users } from './users.js';

export interface Answerer {
  chat: Chat;
  installations: Installations;
  users: Users;
  channels: Channels;
  log: Logger;
}

/** Everything that follows the ack: who is asking, what Usher says, and getting that to them alone. */
export async function answerDelivery(answerer: Answerer, delivery: Delivery): Promise<void> {
  const reply = await askChat(answerer, delivery);
  if (reply)
    await sendReply(answerer, delivery, { ...reply, replaces: reply.replaces && delivery.isReplaceable });
}

/** Fails for a workspace that Usher has no token for. */
export async function askChat(answerer: Answerer, delivery: Delivery): Promise<Reply | null> {
  const { workspaceId, commandPrefix, channelId, caller } = delivery;

  let name: string | undefined;
  try {
    name = (await answerer.installations.get(workspaceId)).workspaceName;
  } catch (error) {
    return outageReply(error);
  }

  return delivery.handle(answerer.chat, {
    deliveryId: delivery.id,
    workspace: { platform: 'slack', externalId: workspaceId, name, commandPrefix },
    channelId,
    user: await describeCaller(answerer, workspaceId, caller),
  });
}

export async function describeCaller(
  { users, log }: Answerer,
  workspaceId: string,
  caller: Caller,
): Promise<ChatUser> {
  const partial = { externalId: caller.id, name: caller.name || caller.id, rank: 'member' } as const;

  try {
    const user = await users.find(workspaceId, caller.id);
    return user ?? { ...partial, standing: 'outsider', isPartial: true };
  } catch (error) {
    log.warn({ cause: diagnose(error) }, 'Slack did not describe a caller, who gets the lowest rank for now');
    return { ...partial, standing: caller.isOutsider ? 'outsider' : 'active', isPartial: true };
  }
}

export async function sendReply(
  { installations, log }: Answerer,
  delivery: Delivery,
  reply: Reply,
): Promise<void> {
  try {
    if (delivery.responseUrl) return await sendResponse(delivery.responseUrl, reply);
  } catch (error) {
    log.warn({ cause: diagnose(error) }, 'Slack did not take a reply, so it goes by DM');
  }

  // The reply may hold a link that can never be shown again.
  await sendDirect(await installations.clientFor(delivery.workspaceId), delivery.caller.id, reply.card);
}
