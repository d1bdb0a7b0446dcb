import { z } from 'zod';
import { previewCascade, revokeWithCascade } from '../../../core/invites/cascade.js';
import { createLink, inviteAddress } from '../../../core/invites/create-invite.js';
import { extendInvite } from '../../../core/invites/extend-invite.js';
import { awaitDelivery } from '../../../core/invites/invite-delivery.js';
import type { IssuedInvite } from '../../../core/invites/issue-token.js';
import { listInvites, viewTeamInvite } from '../../../core/invites/list-invites.js';
import { resendInvite } from '../../../core/invites/resend-invite.js';
import { revokeInvite } from '../../../core/invites/revoke-invite.js';
import { invalid, type RefusalCode } from '../../../core/refusal.js';
import { inviteUrl } from '../../../core/site.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { CascadeJson, cascadeJson } from '../shapes/cascade.js';
import { Flag, listJson, listOf, PageQuery, Role, Text, UtcTime } from '../shapes/fields.js';
import { DEAD_INVITE, InviteJson, inviteJson } from '../shapes/invite.js';

const ISSUING: RefusalCode[] = [
  'forbidden',
  'already_member',
  'already_invited',
  'too_many_invites',
  'team_full',
  'rate_limited',
  'email_send_failed',
  'timed_out',
];

const WaitQuery = z.object({
  wait: Flag.optional().describe(
    'true waits for the first attempt to send it, and answers 502 if that fails.',
  ),
});

const NewInvite = z.strictObject({
  email: Text.nullish().describe('With it, a personal invite. Without, a link.'),
  role: Role.optional().describe('member by default.'),
  max_uses: z.int().nullish().describe('For a link: 10 by default, and null is no cap.'),
  expires_at: UtcTime.nullish().describe('In UTC. In 7 days by default, and null is never.'),
  note: Text.nullish().describe('Shown to the invitee.'),
  domain: Text.nullish().describe('Like example.com: only for people with a verified address there.'),
  requires_approval: z.boolean().optional().describe('true has whoever accepts it wait for an admin.'),
  membership_seconds: z
    .int()
    .nullish()
    .describe('How long the membership lasts, from joining. No end by default.'),
});

const Extension = z.strictObject({
  max_uses: z.int().nullish().describe('For a link. null is no cap.'),
  expires_at: UtcTime.nullish().describe('null is never.'),
});

// Strict, since a misspelt dry_run would remove people.
const RevokeQuery = z.strictObject({
  cascade: Flag.optional().describe(
    'true also removes those who came through it, and those whom they let in.',
  ),
  dry_run: Flag.optional().describe('With cascade: true shows whom it would remove, and changes nothing.'),
});

const IssuedJson = InviteJson.extend({
  token: z.string().optional().describe('Shown this once. Absent when Usher delivers the invite itself.'),
  url: z.string().optional().describe('The link that holds the token.'),
});

export function teamInviteRoutes(api: Api, { core, site }: ServerParts): void {
  async function issuedJson(
    { invite, token }: IssuedInvite,
    waits = false,
  ): Promise<z.infer<typeof IssuedJson>> {
    if (token) return { ...inviteJson(invite, core.clock.now()), token, url: inviteUrl(site, token) };

    return inviteJson(waits ? await awaitDelivery(core, invite.id) : invite, core.clock.now());
  }

  api.team(
    'POST /teams/:team/invites',
    {
      summary: 'Invite an address, or make a link',
      query: WaitQuery,
      body: NewInvite,
      status: 201,
      answer: IssuedJson,
      refusals: ISSUING,
    },
    async ({ actor, teamId, query, body }) => {
      const { email, role, max_uses: maxUses, expires_at: expiresAt, note, domain } = body;
      const { requires_approval: requiresApproval, membership_seconds: membershipSeconds } = body;
      const terms = { role, maxUses, expiresAt, note, domain, requiresApproval, membershipSeconds };
      const issued =
        email == null
          ? await createLink(core, actor, teamId, terms)
          : await inviteAddress(core, actor, teamId, email, terms);

      return issuedJson(issued, query.wait);
    },
  );

  api.team(
    'GET /teams/:team/invites',
    {
      summary: 'List invites, newest first',
      description: 'A member sees only their own. No token is ever listed.',
      query: PageQuery.extend({
        status: z.enum(['live', 'all']).optional().describe('live by default.'),
        invited_by: Text.optional().describe('A person’s id.'),
      }),
      answer: listOf(InviteJson),
    },
    async ({ actor, teamId, query: { invited_by: invitedById, ...query } }) => {
      const page = await listInvites(core, actor, teamId, { ...query, invitedById });
      const now = core.clock.now();

      return listJson(page, (invite) => inviteJson(invite, now));
    },
  );

  api.team(
    'GET /teams/:team/invites/:id',
    { summary: 'See an invite, live or dead', answer: InviteJson, refusals: ['invite_not_found'] },
    async ({ actor, teamId, params }) =>
      inviteJson(await viewTeamInvite(core, actor, teamId, params.id), core.clock.now()),
  );

  api.team(
    'PATCH /teams/:team/invites/:id',
    {
      summary: 'Change an invite’s cap or expiry',
      description: 'Its URL stays the same. One that has run out or expired works again.',
      body: Extension,
      answer: InviteJson,
      refusals: [
        'forbidden',
        'invite_not_found',
        'already_member',
        'already_invited',
        'too_many_invites',
        'team_full',
        ...DEAD_INVITE,
      ],
    },
    async ({ actor, teamId, params, body: { max_uses: maxUses, expires_at: expiresAt } }) => {
      const key = { id: params.id.toLowerCase(), teamId };
      return inviteJson(await extendInvite(core, actor, key, { maxUses, expiresAt }), core.clock.now());
    },
  );

  api.team(
    'DELETE /teams/:team/invites/:id',
    {
      summary: 'Revoke an invite',
      description: 'Those who have joined through it stay, unless cascade is true.',
      query: RevokeQuery,
      answer: CascadeJson.optional(),
      emptyWhen: 'Done, with no cascade.',
      refusals: ['forbidden', 'invite_not_found'],
    },
    async ({ actor, teamId, params, query }) => {
      const key = { id: params.id.toLowerCase(), teamId };
      if (query.cascade) {
        const cascade = await (query.dry_run ? previewCascade : revokeWithCascade)(core, actor, key);
        return cascadeJson(cascade, core.clock.now());
      }
      if (query.dry_run)
        throw invalid('dry_run', 'Only a cascade has a dry run. Add cascade=true, or leave it out.');

      await revokeInvite(core, actor, key);
      return undefined;
    },
  );

  api.team(
    'POST /teams/:team/invites/:id/resend',
    {
      summary: 'Resend an invite',
      description: 'Makes a new token, kills the old one and restarts the expiry. At most once a minute.',
      query: WaitQuery,
      answer: IssuedJson,
      refusals: [...ISSUING, 'invite_not_found', ...DEAD_INVITE],
    },
    async ({ actor, teamId, params, query }) =>
      issuedJson(await resendInvite(core, actor, { id: params.id.toLowerCase(), teamId }), query.wait),
  );
}
