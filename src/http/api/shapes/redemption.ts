import { z } from 'zod';
import type { Redemption } from '../../../core/invites/redeem-invite.js';
import { Role } from './fields.js';

export const RedemptionJson = z.object({
  outcome: z.enum(['joined', 'already_member', 'awaiting_approval']),
  team_id: z.string(),
  role: Role.describe('While awaiting approval, the one that it would give.'),
  ends_at: z.date().optional().describe('When the new membership ends, if it does.'),
  join_url: z.string().optional().describe('For an outsider: where to join the team’s Slack workspace.'),
});

export function redemptionJson({
  outcome,
  team,
  role,
  endsAt,
  joinUrl,
}: Redemption): z.infer<typeof RedemptionJson> {
  return { outcome, team_id: team.id, role, ends_at: endsAt ?? undefined, join_url: joinUrl };
}
