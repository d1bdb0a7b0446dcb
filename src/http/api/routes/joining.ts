import { z } from 'zod';
import { confirmIdentity } from '../../../chat/visitors.js';
import type { Actor } from '../../../core/actor.js';
import { declineInvite } from '../../../core/invites/decline-invite.js';
import type { InviteKey } from '../../../core/invites/find-invite.js';
import { listWaitingInvites } from '../../../core/invites/list-invites.js';
import { redeemOutsideChat } from '../../../core/invites/redeem-invite.js';
import { viewInvite } from '../../../core/invites/view-invite.js';
import { MAX_PAGE_SIZE } from '../../../core/limits.js';
import { fetchPageOf } from '../../../core/paging.js';
import type { RefusalCode } from '../../../core/refusal.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Role } from '../shapes/fields.js';
import { DEAD_INVITE, OfferJson, offerJson } from '../shapes/invite.js';

const DECLINING: RefusalCode[] = ['invite_not_found', 'wrong_recipient', ...DEAD_INVITE];
const ACCEPTING: RefusalCode[] = [...DECLINING, 'removed_from_team', 'team_full'];

const Accepted = z.object({
  outcome: z.enum(['joined', 'already_member', 'awaiting_approval']),
  team_id: z.string(),
  role: Role,
  join_url: z.string().optional().describe('For an outsider: where to join the team’s Slack workspace.'),
});

export function joiningRoutes(api: Api, { core, platforms }: ServerParts): void {
  async function accept(actor: Actor, key: InviteKey): Promise<z.infer<typeof Accepted>> {
    const { outcome, team, role, joinUrl } = await redeemOutsideChat(core, actor, key, (identityId) =>
      confirmIdentity(core, platforms, identityId),
    );
    return { outcome, team_id: team.id, role, join_url: joinUrl };
  }

  api.open(
    'GET /invites/:token',
    { summary: 'See what a token is for', answer: OfferJson, refusals: DEAD_INVITE, takesInviteToken: true },
    async ({ params }) => offerJson((await viewInvite(core, params.token)).invite),
  );

  api.person(
    'POST /invites/:token/accept',
    {
      summary: 'Accept an invite',
      description: 'Accepting again as a member succeeds, and spends nothing.',
      answer: Accepted,
      refusals: ACCEPTING,
      takesInviteToken: true,
    },
    ({ actor, params }) => accept(actor, { token: params.token }),
  );

  api.visitor(
    'POST /invites/:token/decline',
    {
      summary: 'Decline an invite',
      description: 'Declining a link changes nothing, since others hold it too.',
      refusals: DECLINING,
      takesInviteToken: true,
    },
    ({ actor, params }) => declineInvite(core, actor, { token: params.token }),
  );

  api.person(
    'GET /auth/me/invites',
    {
      summary: 'List the invites waiting for you',
      description: `The newest ${MAX_PAGE_SIZE} of those to you in chat, or to your address once it is verified.`,
      query: PageQuery,
      answer: listOf(OfferJson.extend({ id: z.string(), team_id: z.string() })),
    },
    async ({ actor, query }) => {
      const waiting = await listWaitingInvites(core, actor, MAX_PAGE_SIZE);
      const page = await fetchPageOf(waiting, query, { order: 'desc', keyOf: ({ position }) => position });

      return listJson(page, (invite) => ({ id: invite.id, team_id: invite.teamId, ...offerJson(invite) }));
    },
  );

  api.person(
    'POST /auth/me/invites/:id/accept',
    { summary: 'Accept a waiting invite', answer: Accepted, refusals: ACCEPTING },
    ({ actor, params }) => accept(actor, { id: params.id.toLowerCase() }),
  );

  api.person(
    'POST /auth/me/invites/:id/decline',
    { summary: 'Decline a waiting invite', refusals: DECLINING },
    ({ actor, params }) => declineInvite(core, actor, { id: params.id.toLowerCase() }),
  );
}
