import { z } from 'zod';
import { type DetailedInvite, inviteeName } from '../../../core/invites/find-invite.js';
import { statusOf } from '../../../core/invites/invite-status.js';
import type { RefusalCode } from '../../../core/refusal.js';
import { Role } from './fields.js';

export const DEAD_INVITE: RefusalCode[] = [
  'invite_expired',
  'invite_used_up',
  'invite_revoked',
  'invite_declined',
];

const Kind = z.enum(['link', 'personal']);

const Conditions = z.object({
  domain: z.string().nullable().describe('Only for people with a verified address there.'),
  requires_approval: z.boolean(),
  membership_seconds: z.int().nullable().describe('How long the membership lasts. null is no end.'),
});

function conditionsJson(invite: DetailedInvite): z.infer<typeof Conditions> {
  return {
    domain: invite.domain,
    requires_approval: invite.requiresApproval,
    membership_seconds: invite.membershipSeconds,
  };
}

export const InviteJson = z.object({
  id: z.string().describe('Safe to show: it lets nobody in.'),
  team_id: z.string(),
  kind: Kind,
  status: z.enum(['live', 'expired', 'used_up', 'revoked', 'declined']),
  role: Role,
  email: z.string().nullable(),
  invitee_name: z.string().nullable(),
  max_uses: z.int().nullable(),
  uses: z.int(),
  expires_at: z.date().nullable(),
  note: z.string().nullable(),
  ...Conditions.shape,
  invited_by: z.string().nullable().describe('A person’s id.'),
  invited_by_name: z.string().nullable(),
  delivery: z.enum(['manual', 'pending', 'sent', 'failed']).describe('manual: its maker passes the link on.'),
  created_at: z.date(),
});

export function inviteJson(invite: DetailedInvite, now: Date): z.infer<typeof InviteJson> {
  return {
    id: invite.id,
    team_id: invite.teamId,
    kind: invite.kind,
    status: statusOf(invite, now),
    role: invite.role,
    email: invite.email,
    invitee_name: inviteeName(invite),
    max_uses: invite.maxUses,
    uses: invite.uses,
    expires_at: invite.expiresAt,
    note: invite.note,
    ...conditionsJson(invite),
    invited_by: invite.invitedById,
    invited_by_name: invite.invitedBy?.name ?? null,
    delivery: invite.delivery,
    created_at: invite.createdAt,
  };
}

/** An invite as the invitee sees it. */
export const OfferJson = z.object({
  team_name: z.string(),
  kind: Kind,
  role: Role,
  email: z.string().nullable(),
  invited_by_name: z.string().nullable(),
  expires_at: z.date().nullable(),
  note: z.string().nullable(),
  ...Conditions.shape,
});

export function offerJson(invite: DetailedInvite): z.infer<typeof OfferJson> {
  return {
    team_name: invite.team.name,
    kind: invite.kind,
    role: invite.role,
    email: invite.email,
    invited_by_name: invite.invitedBy?.name ?? null,
    expires_at: invite.expiresAt,
    note: invite.note,
    ...conditionsJson(invite),
  };
}
