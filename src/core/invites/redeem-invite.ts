import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { addMember } from '../members/add-member.js';
import { findMember } from '../members/find-member.js';
import type { Role } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { requireLive, whomToAskAbout } from './dead-invite.js';
import { type FoundInvite, type InviteKey, lockInvite } from './find-invite.js';
import { isBarredFrom } from './invite-checks.js';
import { findRedeemer, listOpenPlaces } from './redeemer.js';

export interface Redemption {
  outcome: 'joined' | 'already_member';
  team: Team;
  role: Role;
  /** For an outsider: where to join a workspace that Usher cannot bring them into. */
  joinUrl?: string;
  /** For an outsider: Usher is bringing them into the workspace. */
  isBeingAdded?: boolean;
}

/** Spends one use of an invite to let one person in. A refusal spends nothing. */
export function redeemInvite(core: Core, actor: Actor, key: InviteKey): Promise<Redemption> {
  return makeChange(core, actor, (change) => redeem(change, key));
}

/** The same where no platform has vouched for the actor. Only a chat user's invite waits for `confirm` to ask one. */
export async function redeemOutsideChat(
  core: Core,
  actor: Actor,
  key: InviteKey,
  confirm: (identityId: string) => Promise<void>,
): Promise<Redemption> {
  const attempt = await makeChange(core, actor, async (change) => {
    const found = await lockInvite(change, key);
    const { identityId } = found.invite;
    if (!identityId) return redeemLocked(change, key, found);

    await findRedeemer(change.tx, actor, key, found.invite);
    return { identityId };
  });
  if ('outcome' in attempt) return attempt;

  await confirm(attempt.identityId);
  return redeemInvite(core, actor, key);
}

/** The same, as part of a larger change. */
export async function redeem(change: Change, key: InviteKey): Promise<Redemption> {
  return redeemLocked(change, key, await lockInvite(change, key));
}

async function redeemLocked(change: Change, key: InviteKey, found: FoundInvite): Promise<Redemption> {
  const { tx, actor, now } = change;
  const { invite } = found;
  const { team } = invite;

  const { personId, workspaceId } = await findRedeemer(tx, actor, key, invite);
  if (found.isMailed && !found.isReplaced && invite.email)
    await tx.account.updateMany({ where: { personId, email: invite.email }, data: { isVerified: true } });

  const member = await findMember(tx, team.id, personId);
  if (member && !found.isReplaced) return { outcome: 'already_member', team, role: member.role };

  await requireLive(tx, found, now);
  if (await isBarredFrom(tx, invite, personId)) {
    throw new Refusal(
      'removed_from_team',
      `Your membership of ${team.name} ended after that invite was made, so it cannot let you back in. Ask ${await whomToAskAbout(tx, invite)} for a new one.`,
    );
  }

  await tx.invite.update({ where: { id: invite.id }, data: { uses: { increment: 1 } } });
  await addMember({ ...change, actor: { ...actor, personId } }, team, {
    personId,
    workspaceId,
    role: invite.role,
    way: 'invited',
    invite,
  });

  const isOutsider = team.homeWorkspaceId !== null && workspaceId === null;
  const door = isOutsider ? (await listOpenPlaces(tx, team.id)).find(({ joinUrl }) => joinUrl) : undefined;
  return { outcome: 'joined', team, role: invite.role, joinUrl: door?.joinUrl ?? undefined };
}
