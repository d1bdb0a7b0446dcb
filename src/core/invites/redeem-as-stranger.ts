import type { Workspace } from '../../store/store.js';
import { type Core, makeChange } from '../core.js';
import { queueJob } from '../outbox/queue-job.js';
import type { ChatUser, ChatWorkspace } from '../people/chat-user.js';
import { knowChatUser } from '../people/know-chat-user.js';
import { knowWorkspace } from '../people/know-workspace.js';
import { type Redemption, redeem } from './redeem-invite.js';
import { listOpenPlaces, notForOutsiders } from './redeemer.js';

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

/** Lets a stranger in through a link. Nothing is kept of one who is refused, and nobody is brought in before the commit. */
export function redeemAsStranger(core: Core, stranger: Stranger, token: string): Promise<VisitorRedemption> {
  return makeChange(core, { personId: null, via: 'web' }, async (change) => {
    const isBroughtIn = 'into' in stranger;
    const workspace = isBroughtIn ? stranger.into : await knowWorkspace(change, stranger.from, change.now);
    const user: ChatUser = { ...stranger.user, rank: 'member', standing: 'active' };
    const { id: identityId, personId } = await knowChatUser(
      change,
      workspace,
      user,
      isBroughtIn ? 'expected' : 'present',
    );

    const redemption = await redeem({ ...change, actor: { personId, via: 'web' } }, { token });
    if (!isBroughtIn || redemption.outcome !== 'joined') return { redemption, personId, identityId };

    const { team } = redemption;
    const open = await listOpenPlaces(change.tx, team.id);
    if (!open.some(({ workspaceId }) => workspaceId === workspace.id)) throw notForOutsiders(team.name);

    await queueJob(
      change,
      'bring-in',
      { identityId, teamId: team.id },
      { lane: workspace.id, secret: stranger.joinToken },
    );
    return { redemption: { ...redemption, joinUrl: undefined, isBeingAdded: true }, personId, identityId };
  });
}
