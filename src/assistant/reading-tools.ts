import type { ToolSet } from 'ai';
import { z } from 'zod';
import { listAudit } from '../core/audit/list-audit.js';
import { inviteeName } from '../core/invites/find-invite.js';
import { statusOf } from '../core/invites/invite-status.js';
import { listInvites } from '../core/invites/list-invites.js';
import { listTree } from '../core/members/invite-tree.js';
import { listMembers } from '../core/members/list-members.js';
import { listRequests } from '../core/requests/list-requests.js';
import { PERIODS, teamStats } from '../core/teams/team-stats.js';
import type { Inquiry } from './inquiry.js';
import { Cursor, Day, Id, pageAt, Role, shown } from './tool-fields.js';

/** Each calls the core as the person asking, and none takes a team. */
export function readingTools(inquiry: Inquiry): ToolSet {
  const { core, actor, teamId } = inquiry;

  return {
    search_handbook: inquiry.tool(
      'Search the team’s handbook, when the passages that you have do not answer the question.',
      z.object({ query: z.string().describe('A few keywords.') }),
      ({ query }) => inquiry.searchAgain(query),
    ),

    list_members: inquiry.tool(
      'The roster, in order of joining: roles, who invited whom, and through which invite.',
      z.object({
        search: z.string().optional().describe('Part of a name, or a whole address.'),
        role: Role.optional(),
        invite_id: Id.optional().describe('Only those who came through this invite or link.'),
        cursor: Cursor,
      }),
      async ({ search, role, invite_id: inviteId, cursor }) =>
        shown(
          await listMembers(core, actor, teamId, { search, role, inviteId, ...pageAt(cursor) }),
          (member) => ({
            person_id: member.personId,
            name: member.person.name,
            email: member.email ?? undefined,
            role: member.role,
            joined_at: member.joinedAt,
            ends_at: member.endsAt ?? undefined,
            invited_by: member.invitedBy?.name,
            invite_id: member.inviteId ?? undefined,
          }),
        ),
    ),

    list_invites: inquiry.tool(
      'Links and personal invites, newest first. A member sees only their own.',
      z.object({
        status: z.enum(['live', 'all']).optional().describe('all, the default, has the dead ones too.'),
        invited_by: Id.optional().describe('A person_id.'),
        cursor: Cursor,
      }),
      async ({ status = 'all', invited_by: invitedById, cursor }) =>
        shown(
          await listInvites(core, actor, teamId, { status, invitedById, ...pageAt(cursor) }),
          (invite) => ({
            invite_id: invite.id,
            kind: invite.kind,
            status: statusOf(invite, core.clock.now()),
            role: invite.role,
            invitee: inviteeName(invite) ?? undefined,
            uses: invite.uses,
            max_uses: invite.maxUses,
            made_by: invite.invitedBy?.name,
            made_at: invite.createdAt,
            expires_at: invite.expiresAt,
            note: invite.note ?? undefined,
          }),
        ),
    ),

    invite_tree: inquiry.tool(
      'Who let whom in. Each person is followed by those whom they brought, one depth lower.',
      z.object({ invite_id: Id.optional().describe('Only the branches from this invite.'), cursor: Cursor }),
      async ({ invite_id: inviteId, cursor }) =>
        shown(await listTree(core, actor, teamId, { inviteId, ...pageAt(cursor) }), (entry) => ({
          person_id: entry.personId,
          name: entry.name,
          depth: entry.depth,
          brought: entry.childCount,
          is_member: entry.isMember,
        })),
    ),

    list_requests: inquiry.tool(
      'Requests to join that wait for approval. For admins.',
      z.object({ cursor: Cursor }),
      async ({ cursor }) =>
        shown(await listRequests(core, actor, teamId, pageAt(cursor)), (request) => ({
          name: request.person.name,
          message: request.message,
          asked_at: request.createdAt,
          invite_id: request.inviteId,
        })),
    ),

    audit_trail: inquiry.tool(
      'What happened, newest first: joins, departures, removals, invites, settings. For admins.',
      z.object({
        action: z
          .string()
          .optional()
          .describe('Like member.joined, member.left, member.removed, invite or team.'),
        person_id: Id.optional().describe('Only what was done to them.'),
        actor_id: Id.optional().describe('Only what this person did.'),
        invite_id: Id.optional(),
        since: Day.optional().describe('Like 2030-01-31, in UTC.'),
        until: Day.optional(),
        cursor: Cursor,
      }),
      async ({
        action,
        person_id: personId,
        actor_id: actorId,
        invite_id: inviteId,
        since,
        until,
        cursor,
      }) => {
        const period = {
          since: since === undefined ? undefined : new Date(since),
          until: until === undefined ? undefined : new Date(`${until}T23:59:59.999Z`),
        };
        const filters = { action, personId, actorId, inviteId, ...period };

        return shown(
          await listAudit(core, actor, teamId, { ...filters, ...pageAt(cursor) }),
          ({ at, sentence }) => ({ at, what: sentence }),
        );
      },
    ),

    team_figures: inquiry.tool(
      'The team’s size and settings, its joins over time, and what became of its invites.',
      z.object({ period: z.enum(PERIODS).optional() }),
      async ({ period }) => {
        const { team, since, stepDays, joins, personal, links } = await teamStats(
          core,
          actor,
          teamId,
          period,
        );

        return {
          members: team.memberCount,
          seat_limit: team.seatLimit,
          who_can_invite: team.whoCanInvite,
          join_policy: team.joinPolicy,
          since,
          days_a_step: stepDays,
          joins: joins.filter(({ count }) => count > 0),
          personal_invites: personal,
          links,
        };
      },
    ),
  };
}
