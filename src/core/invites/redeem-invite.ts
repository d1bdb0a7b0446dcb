import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { addMember, requireNotClosed } from '../members/add-member.js';
import { findMember } from '../members/find-member.js';
import type { Role } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { fileRequest, findWaitingRequest } from '../requests/file-request.js';
import { requireLive, whomToAskAbout } from './dead-invite.js';
import { type DetailedInvite, type FoundInvite, type InviteKey, lockInvite } from './find-invite.js';
import { isBarredFrom, requireDomain } from './invite-checks.js';
import { warnIfNearlyUsedUp } from './invite-notices.js';
import { findJoinUrl, findRedeemer } from './redeemer.js';

export interface Redemption {
  outcome: 'joined' | 'already_member' | 'awaiting_approval';
  team: Team;
  role: Role;
  /** When the new membership ends, if it does. */
  endsAt?: Date | null;
  /** For an outsider: where to join a workspace that Usher cannot bring them into. */
  joinUrl?: string;
  /** For an outsider: Usher is bringing them into the workspace. */
  isBeingAdded?: boolean;
}

/** Spends one use of an invite to let one person in, or to put them in line. A refusal spends nothing. */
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

async function redeemLocked(asked: Change, key: InviteKey, found: FoundInvite): Promise<Redemption> {
  const { tx, actor, now } = asked;
  const { invite } = found;
  const { team, role } = invite;

  const redeemer = await findRedeemer(tx, actor, key, invite);
  const { personId } = redeemer;
  const change = { ...asked, actor: { ...actor, personId } };
  if (found.isMailed && !found.isReplaced && invite.email)
    await tx.rows.update('Account', { personId, email: invite.email }, { isVerified: true });

  const member = await findMember(tx, team.id, personId);
  if (member && !found.isReplaced) return { outcome: 'already_member', team, role: member.role };

  const isWaiting = invite.requiresApproval && (await findWaitingRequest(tx, team, personId));
  if (isWaiting && !found.isReplaced) return { outcome: 'awaiting_approval', team, role };

  await requireLive(tx, found, now);
  await requireNotClosed(tx, team);
  await requireNotBarred(change, invite, personId);
  await requireDomain(tx, invite, personId);

  await tx.rows.update('Invite', { id: invite.id }, { uses: invite.uses + 1 });
  await warnIfNearlyUsedUp(change, { ...invite, uses: invite.uses + 1 });

  if (invite.requiresApproval) {
    await fileRequest(change, team, redeemer, { invite });
    return { outcome: 'awaiting_approval', team, role };
  }

  const { endsAt } = await addMember(change, team, { ...redeemer, role, way: 'invited', invite });
  return {
    outcome: 'joined',
    team,
    role,
    endsAt,
    joinUrl: await findJoinUrl(tx, team, redeemer.workspaceId),
  };
}

async function requireNotBarred({ tx }: Change, invite: DetailedInvite, personId: string): Promise<void> {
  if (invite.team.departureCount === invite.departuresBefore || !(await isBarredFrom(tx, invite, personId)))
    return;

  throw new Refusal(
    'removed_from_team',
    `Your membership of ${invite.team.name} ended after that invite was made, so it cannot let you back in. Ask ${await whomToAskAbout(tx, invite)} for a new one.`,
  );
}
