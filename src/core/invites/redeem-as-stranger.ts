import type { Identity, Workspace } from '../../store/store.js';
import { type Change, type Core, makeChange } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';
import type { ChatUser, ChatWorkspace } from '../people/chat-user.js';
import { knowChatUser } from '../people/know-chat-user.js';
import { knowWorkspace } from '../people/know-workspace.js';
import { knock } from '../requests/join-by-slug.js';
import { type Redemption, redeem } from './redeem-invite.js';
import { listOpenPlaces, notForOutsiders } from './redeemer.js';

/** A way into a team for someone who has signed in: a link, or the team's own page. */
export type Door = { token: string } | { slug: string; message?: string };

/** Someone whom a platform vouches for, but who is in none of the team's workspaces. */
export type Stranger = { user: Pick<ChatUser, 'externalId' | 'name' | 'email'> } & (
  | /** A user of some other workspace, whom Usher cannot bring in. */
  { from: ChatWorkspace }
  /** Someone who has consented to be brought into one of the team's workspaces. */
  | { into: Workspace; joinToken: string }
);

export interface VisitorRedemption {
  redemption: Redemption;
  personId: string;
  identityId: string;
}

export function enterBy(change: Change, door: Door): Promise<Redemption> {
  return 'token' in door ? redeem(change, door) : knock(change, door.slug, door.message);
}

/** Lets a stranger in. Nothing is kept of one who is refused, and nobody is brought in before the commit. */
export function redeemAsStranger(core: Core, stranger: Stranger, door: Door): Promise<VisitorRedemption> {
  return makeChange(core, { personId: null, via: 'web' }, async (change) => {
    const { tx } = change;
    const isBroughtIn = 'into' in stranger;
    const workspace = isBroughtIn ? stranger.into : await knowWorkspace(change, stranger.from, change.now);
    const user: ChatUser = { ...stranger.user, rank: 'member', standing: 'active' };
    const identity = await knowChatUser(change, workspace, user, isBroughtIn ? 'expected' : 'present');
    const { id: identityId, personId } = identity;

    const redemption = await enterBy({ ...change, actor: { personId, via: 'web' } }, door);
    if (!isBroughtIn || redemption.outcome === 'already_member') return { redemption, personId, identityId };

    const { team } = redemption;
    const open = await listOpenPlaces(tx, team.id);
    if (!open.some(({ workspaceId }) => workspaceId === workspace.id)) throw notForOutsiders(team.name);

    if (redemption.outcome === 'awaiting_approval') {
      await tx.joinRequest.updateMany({
        where: { personId, teamId: team.id, status: 'pending' },
        data: { strangerId: identityId, joinToken: core.sealer.seal(stranger.joinToken) },
      });
      return { redemption, personId, identityId };
    }

    await queueBringIn(change, identity, team.id, stranger.joinToken);
    return { redemption: { ...redemption, joinUrl: undefined, isBeingAdded: true }, personId, identityId };
  });
}

export function queueBringIn(
  change: Change,
  stranger: Identity,
  teamId: string,
  joinToken: string,
): Promise<void> {
  return queueJob(
    change,
    'bring-in',
    { identityId: stranger.id, teamId },
    { lane: stranger.workspaceId, secret: joinToken },
  );
}
