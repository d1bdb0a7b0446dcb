import { z } from 'zod';
import type { Team } from '../../../store/store.js';

export const WhoCanInvite = z.enum(['members', 'admins', 'owners']);

export const JoinPolicy = z.enum(['invite', 'request', 'open', 'closed']);

export const TeamJson = z.object({
  id: z.string(),
  name: z.string(),
  slug: z.string(),
  description: z.string().nullable(),
  member_count: z.int(),
  who_can_invite: WhoCanInvite,
  join_policy: JoinPolicy,
  max_invites_per_member: z.int(),
  seat_limit: z.int().nullable(),
  welcome_mentions_ask: z.boolean(),
  assistant_enabled: z.boolean(),
  assistant_budget: z.int().nullable().describe('In tokens a month.'),
  home_workspace_id: z.string().nullable().describe('null for a team made through the API.'),
  created_at: z.date(),
});

export function teamJson(team: Team): z.infer<typeof TeamJson> {
  return {
    id: team.id,
    name: team.name,
    slug: team.slug,
    description: team.description,
    member_count: team.memberCount,
    who_can_invite: team.whoCanInvite,
    join_policy: team.joinPolicy,
    max_invites_per_member: team.maxInvitesPerMember,
    seat_limit: team.seatLimit,
    welcome_mentions_ask: team.welcomeMentionsAsk,
    assistant_enabled: team.assistantEnabled,
    assistant_budget: team.assistantBudget,
    home_workspace_id: team.homeWorkspaceId,
    created_at: team.createdAt,
  };
}
