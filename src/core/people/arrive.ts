import { type ChatActor, USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { Refusal } from '../refusal.js';
import type { ChatUser, ChatWorkspace } from './chat-user.js';
import { knowChatUser } from './know-chat-user.js';
import { knowInstalledWorkspace } from './know-workspace.js';

export interface Arrival {
  workspace: ChatWorkspace;
  user: ChatUser;
  channelId: string | null;
}

/** Turns a platform's word on who is there into an actor. */
export function arrive(core: Core, arrival: Arrival): Promise<ChatActor> {
  return makeChange(core, USHER, (change) => recognise(change, arrival));
}

/** The same for a delivery that must act only once: `null` if it has come before. */
export function arriveOnce(core: Core, deliveryId: string, arrival: Arrival): Promise<ChatActor | null> {
  return makeChange(core, USHER, async (change) =>
    (await isFirstDelivery(change, arrival.workspace, deliveryId)) ? recognise(change, arrival) : null,
  );
}

async function isFirstDelivery(
  { tx, now }: Change,
  workspace: ChatWorkspace,
  deliveryId: string,
): Promise<boolean> {
  const id = `${workspace.platform}:${deliveryId}`;
  if (await tx.rows.find('Delivery', { id })) return false;

  await tx.rows.insert('Delivery', { id, receivedAt: now });
  return true;
}

async function recognise(
  change: Change,
  { workspace: described, user, channelId }: Arrival,
): Promise<ChatActor> {
  if (user.standing !== 'active') {
    throw new Refusal(
      'forbidden',
      'Only people in this workspace can use Usher here. Ask one of them for help.',
    );
  }

  const workspace = await knowInstalledWorkspace(change, described);
  const identity = await knowChatUser(change, workspace, user);

  return {
    personId: identity.personId,
    via: workspace.platform,
    chat: { identityId: identity.id, workspace, rank: user.rank, channelId },
  };
}
