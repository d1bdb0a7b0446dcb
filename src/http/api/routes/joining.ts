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
import { joinBySlug } from '../../../core/requests/join-by-slug.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';
import { DEAD_INVITE, OfferJson, offerJson } from '../shapes/invite.js';
import { RedemptionJson, redemptionJson } from '../shapes/redemption.js';

const DECLINING: RefusalCode[] = ['invite_not_found', 'wrong_recipient', ...DEAD_INVITE];
const ACCEPTING: RefusalCode[] = [
  ...DECLINING,
  'removed_from_team',
  'team_full',
  'team_closed',
  'domain_not_allowed',
  'rate_limited',
];

export function joiningRoutes(api: Api, { core, platforms }: ServerParts): void {
  async function accept(actor: Actor, key: InviteKey): Promise<z.infer<typeof RedemptionJson>> {
    const redemption = await redeemOutsideChat(core, actor, key, (identityId) =>
      confirmIdentity(core, platforms, identityId),
    );
    return redemptionJson(redemption);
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
      answer: RedemptionJson,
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
    'POST /teams/:team/join',
    {
      summary: 'Join an open team, or ask to join',
      description: 'Under any other join policy, the team does not show that it exists.',
      body: z.strictObject({ message: Text.nullish().describe('For the admins who decide a request.') }),
      answer: RedemptionJson,
      refusals: ['wrong_recipient', 'removed_from_team', 'team_full', 'rate_limited'],
    },
    async ({ actor, params, body }) =>
      redemptionJson(await joinBySlug(core, actor, params.team, body.message)),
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
    { summary: 'Accept a waiting invite', answer: RedemptionJson, refusals: ACCEPTING },
    ({ actor, params }) => accept(actor, { id: params.id.toLowerCase() }),
  );

  api.person(
    'POST /auth/me/invites/:id/decline',
    { summary: 'Decline a waiting invite', refusals: DECLINING },
    ({ actor, params }) => declineInvite(core, actor, { id: params.id.toLowerCase() }),
  );
}
