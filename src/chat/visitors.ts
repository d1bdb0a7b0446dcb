import { type Core, makeChange } from '../core/core.js';
import { findInvite } from '../core/invites/find-invite.js';
import {
  type Door,
  enterBy,
  redeemAsStranger,
  type VisitorRedemption,
} from '../core/invites/redeem-as-stranger.js';
import { notForOutsiders } from '../core/invites/redeemer.js';
import { viewInvite } from '../core/invites/view-invite.js';
import { arrive } from '../core/people/arrive.js';
import { findIdentity, listLikelyWorkspaces } from '../core/people/find-identity.js';
import { hearEvent } from '../core/people/hear-event.js';
import { Refusal } from '../core/refusal.js';
import { viewJoinable } from '../core/requests/join-by-slug.js';
import type { ChatUser, ChatWorkspace, Platform } from './platform.js';
import { PlatformError } from './platform-error.js';
import type { Proof } from './sign-in-platform.js';

/** Asks a platform about a user, and brings Usher's record in line with the answer. */
export async function lookUpUser(
  core: Core,
  platform: Platform,
  workspace: ChatWorkspace,
  userId: string,
): Promise<ChatUser | null> {
  const user = await platform.findUser(workspace.externalId, userId);
  if (user?.standing === 'active') {
    await hearEvent(core, { kind: 'user-present', workspace, user });
    return user;
  }

  await hearEvent(core, { kind: 'user-gone', workspace, userId, reason: user ? 'deactivated' : 'left' });
  return null;
}

/** The team behind a door, and the workspaces that one can come from. */
export async function viewDoor(core: Core, door: Door): ReturnType<typeof viewJoinable> {
  if ('slug' in door) return viewJoinable(core, door.slug);

  const { invite, workspaces } = await viewInvite(core, door.token);
  return { team: invite.team, workspaces };
}

/** Opens a door for someone who has signed in with a platform. That proves who they are, not where they may be. */
export async function redeemWithProof(
  core: Core,
  platform: Platform,
  proof: Proof,
  door: Door,
): Promise<VisitorRedemption> {
  const { team, workspaces } = await viewDoor(core, door);
  const { user, workspace: claimed, joinToken } = proof;
  const here = workspaces.filter((each) => each.platform === platform.name && !each.uninstalledAt);
  const candidates = here.filter(({ externalId }) => !claimed || claimed.externalId === externalId);

  for (const workspace of candidates) {
    const found = await platform.findUser(workspace.externalId, user.externalId);
    if (!found) continue;

    const actor = await arrive(core, { workspace, user: { email: user.email, ...found }, channelId: null });
    const redemption = await makeChange(core, { ...actor, via: 'web' }, (change) => enterBy(change, door));
    return { redemption, personId: actor.personId, identityId: actor.chat.identityId };
  }

  const into = here.find(({ allowOutsiders }) => allowOutsiders);
  if (!into || (claimed && candidates.length > 0)) throw notForOutsiders(team.name);
  if (claimed) return redeemAsStranger(core, { user, from: claimed }, door);

  if (await platform.outsiders?.isBanned(into.externalId, user.externalId))
    throw new Refusal('forbidden', `You are banned from ${into.name}. Ask one of its admins about that.`);
  if (!joinToken)
    throw new Refusal(
      'forbidden',
      `Usher needs your consent to add you to ${into.name}. Open the link again, and allow it.`,
    );

  return redeemAsStranger(core, { user, into, joinToken }, door);
}

/** The identity of someone who has signed in with a platform, in a workspace that uses this instance. */
export async function identifyVisitor(
  core: Core,
  platform: Platform,
  { user, workspace: claimed }: Proof,
  signedInPersonId?: string,
): Promise<{ personId: string; identityId: string }> {
  const likely = await listLikelyWorkspaces(core, platform.name, {
    workspaceId: claimed?.externalId,
    userId: user.externalId,
    personId: signedInPersonId,
  });

  for (const workspace of likely) {
    const found = await platform.findUser(workspace.externalId, user.externalId);
    if (found?.standing !== 'active') continue;

    const actor = await arrive(core, { workspace, user: { email: user.email, ...found }, channelId: null });
    return { personId: actor.personId, identityId: actor.chat.identityId };
  }

  throw new Refusal(
    'forbidden',
    'Usher does not know you from any workspace that it is in. Open an invite link, or ask Usher for a sign-in link in chat.',
  );
}

/** Before a DM's link is accepted: notices an invitee who has gone. If the platform cannot say, the record stands. */
export async function confirmInvitee(core: Core, platforms: Platform[], token: string): Promise<void> {
  const { invite } = await findInvite(core.store.read, { token });
  if (invite.identityId) await confirmIdentity(core, platforms, invite.identityId);
}

export async function confirmIdentity(core: Core, platforms: Platform[], identityId: string): Promise<void> {
  const invitee = await findIdentity(core, identityId);
  const platform = platforms.find(({ name }) => name === invitee?.workspace.platform);
  if (!invitee || !platform || invitee.workspace.uninstalledAt) return;

  await lookUpUser(core, platform, invitee.workspace, invitee.externalId).catch((error: unknown) => {
    if (!(error instanceof PlatformError)) throw error;
  });
}
