import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { addMember } from '../members/add-member.js';
import { findMember } from '../members/find-member.js';
import type { Role } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { requireLive, whomToAskAbout } from './dead-invite.js';
import { type InviteKey, lockInvite } from './find-invite.js';
import { isBarredFrom } from './invite-checks.js';
import { findRedeemer } from './redeemer.js';

export interface Redemption {
  outcome: 'joined' | 'already_member';
  team: Team;
  role: Role;
}

/** Spends one use of an invite to let one person in. A refusal spends nothing. */
export function redeemInvite(core: Core, actor: Actor, key: InviteKey): Promise<Redemption> {
  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const found = await lockInvite(change, key);
    const { invite } = found;
    const { team } = invite;

    const personId = await findRedeemer(tx, actor, key, invite);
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
      role: invite.role,
      way: 'invited',
      invite,
    });
    return { outcome: 'joined', team, role: invite.role };
  });
}
